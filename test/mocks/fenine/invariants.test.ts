import { mine } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import { ethers, stakesim } from "hardhat";
import { addressAt, balanceOf, ether, fund, isolate } from "../../helpers/chain";
import { fenineContracts } from "../../helpers/precompiles";
import { actions, forAllSequences, Ledger, sum } from "../../helpers/sequences";

const { fenine } = stakesim;
const DEVELOPERS = addressAt(0x1002);
const [ACTIVE, UNSTAKING] = [1n, 2n];

describe("Fenine invariants @heavy @slow", () => {
  let system, actors, validators;

  isolate();
  before(async () => {
    actors = (await ethers.getSigners()).slice(1, 4);
    ({ system } = await fenineContracts());
    validators = await fenine.validators();
    for (const actor of actors) {
      await fund(actor);
      for (const validator of validators) await fenine.invite(validator, actor.address);
    }
  });

  it("no money appears or vanishes but the burnt tax, stakes add up, and every delegator can leave in full", async () => {
    const calls = [
      "stakeToValidator",
      "addDelegatorStake",
      "unstakeDelegator",
      "withdrawDelegatorStake",
      "claimDelegatorReward",
    ];
    const money = async () => sum(await Promise.all([system, DEVELOPERS, ...actors].map(balanceOf)));
    const positions = (validator) => Promise.all(actors.map((actor) => system.getDelegatorInfo(actor, validator)));
    const observe = async () => [
      await money(),
      await system.getCurrentEpoch(),
      await Promise.all(validators.map(positions)),
    ];
    const burntIn = (receipt) =>
      sum(
        (receipt?.logs ?? []).map(({ eventName, args }) =>
          eventName === "DelegatorRewardClaimed" ? args.tax / 2n : 0n,
        ),
      );
    const ledger = new Ledger();

    await forAllSequences(
      actions([...calls, calls[0], calls[0], "epoch", "wait", "wait"], fc.bigInt(ether(900), ether(50_000))),
      observe,
      async (sequence) => {
        let expected = (await money()) + ledger.fees;
        for (const { kind, actor, target, amount } of sequence) {
          const validator = validators[target % 2];
          if (kind === "epoch")
            expected += await fenine.nextEpoch({ reward: amount }).then(() => amount - (amount % 3n));
          else if (kind === "wait") await mine(25_000);
          else
            expected -= burntIn(
              await ledger.attempt(
                kind,
                system.connect(actors[actor])[kind],
                [validator],
                calls.indexOf(kind) < 2 ? { value: amount } : {},
              ),
            );

          expect((await money()) + ledger.fees).to.equal(expected);
          const [, selfStake, totalStake, , , stakerCount] = await system.getValidatorInfo(validator);
          const active = (await positions(validator)).filter(([status]) => status === ACTIVE);
          expect([totalStake, stakerCount]).to.deep.equal([
            selfStake + sum(active.map(([, stake]) => stake)),
            BigInt(active.length),
          ]);
        }

        const everyone = validators.flatMap((validator) =>
          actors.map((actor) => [validator, system.connect(actor), () => system.getDelegatorInfo(actor, validator)]),
        );
        for (const [validator, own, info] of everyone)
          if ((await info())[0] === ACTIVE) await ledger.send("exit", own.unstakeDelegator(validator));
        await mine(25_000);
        for (const [validator, own, info] of everyone) {
          if ((await info())[0] === UNSTAKING) await ledger.send("exit", own.withdrawDelegatorStake(validator));
          if ((await info())[2] > 0n)
            expected -= burntIn(await ledger.send("exit", own.claimDelegatorReward(validator)));
        }
        expect((await money()) + ledger.fees).to.equal(expected);
        const claimable = sum(
          await Promise.all(validators.map(async (validator) => (await system.getValidatorInfo(validator))[4])),
        );
        expect(
          (await balanceOf(system)) - (await system.totalNetworkStake()) - claimable,
          "left by rounding",
        ).to.be.within(0, 100);
      },
    );
    expect([...ledger.worked]).to.include.members(calls);
  });
});
