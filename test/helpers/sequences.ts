import { expect } from "chai";
import fc from "fast-check";
import { stakesim } from "hardhat";
import { rpc } from "./chain";

const SEED = 20_261_221;

/** One of `kinds`, with an actor, a target and an amount to use as it sees fit. */
export function actions(kinds, amount) {
  // Mostly the same pair, so that a sequence gets far into one position's life.
  const index = fc.constantFrom(0, 0, 0, 0, 1, 2);
  const action = fc.record({ kind: fc.constantFrom(...kinds), actor: index, target: index, amount });
  return fc.array(action, { minLength: 25, maxLength: 35 });
}

/** Each sequence starts from the same state, and `observe` must see that state again after the revert. */
export async function forAllSequences(sequences, observe, check, numRuns = 6) {
  const start = await observe();
  const property = fc.asyncProperty(sequences, async (sequence) => {
    const snapshot = await rpc("evm_snapshot");
    try {
      await check(sequence);
    } finally {
      await rpc("evm_revert", snapshot);
    }
    expect(await observe(), "after the revert").to.deep.equal(start);
  });
  await fc.assert(property, { seed: SEED, numRuns, endOnFailure: true });
}

/** Counts the gas fees paid, and which kinds of action have ever gone through. */
export class Ledger {
  readonly worked = new Set();
  fees = 0n;

  /** A refusal is fine, if the simulator can say why. */
  async attempt(kind, method, args, overrides = {}) {
    try {
      await method.staticCall(...args, { ...overrides, blockTag: "pending" });
    } catch (error) {
      if ((await stakesim.reasonOf(error)) === undefined && !/custom error '/.test(error.message)) throw error;
      return undefined;
    }
    return this.send(kind, method(...args, overrides));
  }

  async send(kind, sending) {
    const receipt = await (await sending).wait();
    this.fees += receipt.fee;
    this.worked.add(kind);
    return receipt;
  }
}

export const sum = (values) => values.reduce((total, value) => total + BigInt(value), 0n);
