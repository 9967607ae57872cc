import { expect } from "chai";
import { ethers } from "hardhat";
import { bls } from "../../../../../src/chains/ethereum/beacon/bls/backend";
import { bls as browserBls } from "../../../../../src/chains/ethereum/beacon/bls/browserBackend";
import { toSigned } from "../../../../../src/chains/ethereum/client/deposits/checkSignatures";
import { changed, ETH, good, vector } from "../../../../helpers/depositFiles";
import { itWithShared } from "../../../../helpers/shared";

describe("The BLS back ends", () => {
  itWithShared("both back ends derive EIP-2333's keys", () => {
    for (const { seed, child_index, child_SK } of JSON.parse(vector("keys/eip2333.json"))) {
      for (const backend of [bls, browserBls])
        expect(ethers.toBigInt(backend.deriveKey(ethers.getBytes(seed), [Number(child_index)]))).to.equal(
          BigInt(child_SK),
        );
    }
  });

  it("judges points the same in both back ends, also in a batch", () => {
    const [infinityKey, outsideKey, infinitySignature] = [
      `0xc0${"00".repeat(47)}`,
      `0x80${"00".repeat(46)}04`,
      `0xc0${"00".repeat(95)}`,
    ];
    const cases = [
      [{}, "valid"],
      [{ amountGwei: ETH }, "invalid"],
      [{ pubkey: infinityKey, signature: infinitySignature }, "bad-pubkey"],
      [{ pubkey: outsideKey }, "bad-pubkey"],
      [{ signature: `0x${"11".repeat(96)}` }, "bad-signature"],
      [{ signature: `0x80${"00".repeat(94)}02` }, "bad-signature"],
      [{ signature: infinitySignature }, "bad-signature"],
    ];
    for (const [changes, verdict] of cases) {
      const item = toSigned(changed(changes), "0x10000910");
      expect(
        [...bls.verify([toSigned(good[1], "0x10000910"), item]), ...browserBls.verify([item])],
        JSON.stringify(Object.keys(changes)),
      ).to.deep.equal(["valid", verdict, verdict]);
    }
  });
});
