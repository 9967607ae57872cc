import { createHash } from "node:crypto";
import { expect } from "chai";
import { BeaconChain } from "../../../../../src/chains/ethereum/beacon/BeaconChain";
import { resolveConfig } from "../../../../../src/chains/ethereum/beacon/config";
import { OWNER as source } from "../../../../helpers/beacon";
import { credentialsOf, keyOf } from "../../../../helpers/beaconNode";

// What the engine of release 0.1.0 gives for these inputs.
const RELEASED = "0aa1f4e3f55617865251af23d361b7fbbd4725010455f467876e28f5934dff7b";

describe("A journal of format 1", () => {
  it("replays to the blocks and the validators that it had", () => {
    const operationsFor = (index) => [
      {
        kind: "seat",
        pubkey: keyOf(index),
        withdrawalCredentials: credentialsOf(source, 1 + (index % 2)),
        amount: 40e9,
      },
      ...[
        { kind: "propose", validatorIndex: index >> 1, tips: 1 },
        { kind: "withdrawal", source, pubkey: keyOf(index >> 1), amount: String((index % 2) * 1e9) },
        { kind: "consolidation", source, sourcePubkey: keyOf(index >> 2), targetPubkey: keyOf(index >> 1) },
        { kind: "slash", validatorIndex: index >> 3 },
        { kind: "setOffline", validatorIndex: index >> 1, isOffline: true },
      ].splice(index % 5, 1),
    ];
    const inputs = Array.from({ length: 40 }, (_, index) => ({ slot: 701 * index, operations: operationsFor(index) }));
    const options = {
      backgroundStake: 10n ** 24n,
      constants: { CHURN_LIMIT_QUOTIENT: 1000, MAX_VALIDATORS_PER_WITHDRAWALS_SWEEP: 23 },
    };
    const [chain, hash] = [new BeaconChain(resolveConfig("test", options)), createHash("sha256")];
    chain.follow(inputs, 40_000, ({ slot, block }) => hash.update(JSON.stringify([slot, block])));
    expect(hash.update(JSON.stringify(chain.head.validators)).digest("hex")).to.equal(RELEASED);
  });
});
