import { expect } from "chai";
import { openKeystore } from "../../../../../../src/chains/ethereum/client/exits";
import { itWithShared, readShared } from "../../../../../helpers/shared";

describe("Keystores @process", () => {
  itWithShared("opens the EIP's keystores", async () => {
    const { files } = JSON.parse(readShared("vectors/ethereum/index.json"));
    for (const { file, expected } of files.filter(({ kind }) => kind === "eip2335_keystore"))
      expect((await openKeystore(readShared(`vectors/ethereum/${file}`), expected.password)).secretKey).to.equal(
        expected.secret,
      );
  });
});
