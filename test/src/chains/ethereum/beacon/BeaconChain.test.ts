import assert from "node:assert/strict";
import { expect } from "chai";
import { BeaconChain } from "../../../../../src/chains/ethereum/beacon/BeaconChain";
import { copyState } from "../../../../../src/chains/ethereum/beacon/state";
import { seat } from "../../../../../src/chains/ethereum/simulator/keys";
import { engine, exitOf, keyed, SHORT } from "../../../../helpers/beacon";
import { scenario } from "../../../../helpers/beaconScenario";

describe("The beacon engine, skipping ahead", () => {
  it("gives the state that stepping gives, forwards, backwards and after a rewind", () => {
    const { seats, next } = scenario(7);
    const options = {
      backgroundStake: 10n ** 22n,
      constants: { ...SHORT, CHURN_LIMIT_QUOTIENT: 16, EPOCHS_PER_SYNC_COMMITTEE_PERIOD: 8 },
    };
    const { state, send, toSlot } = engine(seats, options);
    const [inputs, seen] = [[{ slot: 0, operations: seats.map(seat) }], new Map()];
    for (let slot = 1; slot <= 6000; slot++) {
      toSlot(slot);
      const { operations } = slot % 2000 < 300 ? next(state) : { operations: [] };
      if (operations.length > 0) inputs.push({ slot, operations });
      if (operations.length > 0) send(...operations);
      if (slot % 375 === 0) seen.set(slot, copyState(state));
    }

    const chain = new BeaconChain(state.config);
    chain.follow(inputs, 6000);
    // Not chai's deep equality, which Hardhat's matchers make far slower.
    for (const slot of [6000, 375, 5625, 2250, 2625, 750]) assert.deepEqual(chain.stateAt(slot), seen.get(slot));
    chain.follow(
      [
        ...inputs.filter(({ slot }) => slot <= 2250),
        { slot: 2251, operations: [{ kind: "slash", validatorIndex: 3 }] },
      ],
      6000,
    );
    assert.notDeepEqual(chain.head, state);
    chain.follow(inputs, 4125);
    assert.deepEqual(chain.head, seen.get(4125));
  });

  it("passes at once over epochs in which nothing can happen, to the same state", () => {
    const three = keyed(0, { count: 3 });
    const [stepped, skipped] = [0, 1].map(() => {
      const run = engine(three, { constants: { ...SHORT, SHARD_COMMITTEE_PERIOD: 0 } });
      run.send(...three.map(exitOf));
      return run;
    });
    for (let slot = 1; slot <= 20_001; slot++) stepped.toSlot(slot);
    skipped.toSlot(20_001);
    expect(skipped.state).to.deep.equal(stepped.state);
    skipped.toEpoch(1e12);
    expect(skipped.state.finality.finalizedEpoch).to.equal(1e12 - 2);
  });
});
