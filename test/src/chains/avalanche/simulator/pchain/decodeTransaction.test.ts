import { expect } from "chai";
import * as sdk from "../../../../../../src/chains/avalanche";
import { decodeTransaction } from "../../../../../../src/chains/avalanche/simulator/pchain/decodeTransaction";
import { checkCredential } from "../../../../../../src/chains/avalanche/simulator/pchain/spend";
import { vectors } from "../../../../../helpers/avalanche";
import { itWithShared } from "../../../../../helpers/shared";

describe("Reading a P-Chain transaction @heavy", () => {
  itWithShared("AvalancheGo's two transactions decode, and their signatures hold", async () => {
    for (const { signedTx, txID, warp, balance, proofOfPossession } of vectors().upstream.slice(0, 2)) {
      const tx = await decodeTransaction(signedTx);
      const own = balance ? { type: "register", balance: BigInt(balance), proofOfPossession } : { type: "setWeight" };
      expect([sdk.toCb58(tx.id), tx.action]).to.deep.equal([txID, { ...own, message: warp.signedMessage }]);
      // The change goes back to the signer.
      checkCredential({ network: "fuji" } as never, tx, 0, tx.outputs[0], tx.inputs[0].signers);
    }
  });
});
