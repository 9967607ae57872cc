import { expect } from "chai";
import { FORKS } from "../../../../../src/chains/ethereum/beacon/forks";
import { blsChangeSigningRoot } from "../../../../../src/chains/ethereum/beacon/roots";
import { isSigned } from "../../../../../src/chains/ethereum/beacon/signatures";
import { itWithShared, readShared } from "../../../../helpers/shared";

describe("The beacon engine's signatures", () => {
  itWithShared("verifies a BLS change that another tool signed", () => {
    const [{ message, signature }] = [JSON.parse(readShared("vectors/ethereum/exits/holesky-bls-change.json"))].flat();
    const change = {
      validatorIndex: Number(message.validator_index),
      fromBlsPubkey: message.from_bls_pubkey,
      toExecutionAddress: message.to_execution_address,
    };
    const under = (forkVersion) =>
      isSigned(change.fromBlsPubkey, blsChangeSigningRoot(change, { ...FORKS.holesky, forkVersion }), signature);
    expect([under("0x01017000"), under("0x04017000")]).to.deep.equal([true, false]);
  });
});
