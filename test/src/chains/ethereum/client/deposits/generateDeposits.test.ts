import { expect } from "chai";
import { make, rowsOf, vector } from "../../../../../helpers/depositFiles";
import { itWithShared } from "../../../../../helpers/shared";

describe("Generating deposits", () => {
  itWithShared("generation reproduces deposit-cli's files from their mnemonic", () => {
    const files = {
      "deposit-cli-mainnet-0x00": { startIndex: 1024 },
      "deposit-cli-mainnet-0x01": {},
      "deposit-cli-holesky-0x01": {},
      "deposit-cli-goerli-0x00": {},
      "ethstaker-cli-hoodi-0x02": { compounding: true },
    };
    for (const [name, options] of Object.entries(files)) {
      const theirs = JSON.parse(vector(`deposits/${name}.json`)).map((row) => ({
        ...row,
        deposit_cli_version: "2.7.0",
      }));
      const withdrawalAddress = name.endsWith("0x00") ? undefined : theirs[0].withdrawal_credentials.slice(24);
      expect(
        rowsOf(make({ count: theirs.length, network: theirs[0].network_name, withdrawalAddress, ...options })),
        name,
      ).to.deep.equal(theirs);
    }
  });
});
