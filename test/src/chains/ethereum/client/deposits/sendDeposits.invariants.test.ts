import { expect } from "chai";
import fc from "fast-check";
import { ethers } from "hardhat";
import { addressAt, rpc } from "../../../../../helpers/chain";
import { make } from "../../../../../helpers/depositFiles";
import { failure, isSend, local, pass, sendingDeposits, WRONG_LOGS } from "../../../../../helpers/sendingDeposits";
import { HANG } from "../../../../../helpers/servers";

describe("Invariants of sending deposits @heavy", () => {
  const state = sendingDeposits();
  const { ourEvents, pay, send, timesPaid } = state;
  let batchDeposit, deposits, theirs;
  before(() => ({ batchDeposit, deposits, theirs } = state));

  it("pays each key once at most and no stranger, whatever goes wrong, and finishes on a sound node @heavy", async () => {
    const run = fc.record({
      seed: fc.nat(),
      logs: fc.constantFrom("sound", ...Object.keys(WRONG_LOGS)),
      isAlwaysWrong: fc.boolean(),
      faults: fc.subarray(["lost reply", "rate limit", "old head", "held back"]),
      killAt: fc.option(fc.integer({ min: 1, max: 90 }), { freq: 3 }),
    });
    const world = fc.record({
      runs: fc.array(run, { minLength: 1, maxLength: 3 }),
      stolen: fc.option(fc.nat(2), { freq: 2 }),
      isBatched: fc.boolean(),
      isLocal: fc.boolean(),
      isOld: fc.boolean(),
    });
    const seen = new Set();

    const property = fc.asyncProperty(world, async ({ runs, stolen, isBatched, isLocal, isOld }) => {
      const snapshot = await rpc("evm_snapshot");
      const [announced, heldBack] = [new Set(), []];
      const account = isLocal ? local : theirs.address;
      const options = {
        batchDeposit: isBatched ? batchDeposit : undefined,
        onProgress: ({ stage, transactionHash }) => stage === "broadcasting" && announced.add(transactionHash),
      };
      const release = async () => {
        for (const call of heldBack.splice(0)) await pass(call).catch(() => undefined);
      };
      if (stolen !== null)
        await pay(make({ startIndex: stolen, withdrawalAddress: addressAt(666), amountGwei: 10n ** 9n }));
      if (isOld) await rpc("hardhat_mine", "0x20");

      for (const { seed, logs, isAlwaysWrong, faults, killAt } of runs) {
        const dice = fc.sample(fc.noBias(fc.nat(99)), { seed, numRuns: 400 });
        let [requests, rolls, kill] = [0, 0, undefined];
        const chance = (percent) => dice[rolls++ % dice.length] < percent;
        const strikes = (fault, percent) => faults.includes(fault) && chance(percent) && seen.add(fault);
        const node = async (call) => {
          if (killAt !== null && ++requests > killAt) return (kill("killed"), HANG);
          // What was held back comes in when it can do most harm.
          if (isSend(call) && chance(50)) await release();
          if (strikes("rate limit", 10)) throw failure("Too Many Requests", 429);
          if (isSend(call) && strikes("held back", 60)) {
            heldBack.push(call);
            throw failure("timeout", -1);
          }
          const result = await pass(call);
          if (strikes("lost reply", isSend(call) ? 70 : 5)) throw failure("socket hang up", -1);
          if (call.method === "eth_blockNumber" && strikes("old head", 40))
            return ethers.toQuantity(BigInt(result) - 1n);
          const isWrong = call.method === "eth_getLogs" && logs !== "sound" && (isAlwaysWrong || chance(50));
          return isWrong ? WRONG_LOGS[logs](result) : result;
        };
        const ending = send(node, options, account).then(
          () => "done",
          () => "refused",
        );
        const outcome = await Promise.race([ending, new Promise((resolve) => (kill = resolve))]);
        seen.add(outcome);
        if (outcome === "done") expect(await timesPaid()).to.deep.equal([1, 1, 1]);
      }

      const own = deposits.filter((_, index) => index !== stolen);
      await send(pass, { ...options, deposits: own }, account);
      await release();
      expect(await timesPaid()).to.deep.equal(deposits.map((_, index) => (index === stolen ? 0 : 1)));
      if (isLocal) expect([...announced]).to.include.members((await ourEvents()).map((event) => event.transactionHash));
      await rpc("evm_revert", snapshot);
    });
    await fc.assert(property, { seed: 16, numRuns: Number(process.env.FAULT_RUNS ?? 12), endOnFailure: true });
    expect([...seen]).to.have.members([
      "lost reply",
      "rate limit",
      "old head",
      "held back",
      "done",
      "refused",
      "killed",
    ]);
  });
});
