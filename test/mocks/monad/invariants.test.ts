import { expect } from "chai";
import fc from "fast-check";
import { ethers, stakesim } from "hardhat";
import { balanceOf, ether, fund, isolate } from "../../helpers/chain";
import { MONAD, monadStaking } from "../../helpers/precompiles";
import { actions, forAllSequences, Ledger, sum } from "../../helpers/sequences";

const { monad } = stakesim;
const CALLS = ["delegate", "undelegate", "withdraw", "compound", "claimRewards", "externalReward"];
const KINDS = [
  ...CALLS,
  "delegate",
  "undelegate",
  "reward",
  "withdraw",
  "snapshot",
  "nextEpoch",
  "nextEpoch",
  "nextEpoch",
];
const AMOUNT = fc.oneof(fc.bigInt(0n, 3n * 10n ** 9n), fc.bigInt(ether(1), ether(5_000_000)));

describe("Monad invariants @heavy @slow", () => {
  let staking, actors, ids;
  const position = (id, actor) => staking.getDelegator.staticCall(id, actor);
  const totalOf = ({ stake, deltaStake, nextDeltaStake }) => stake + deltaStake + nextDeltaStake;
  const money = async () => sum(await Promise.all([MONAD, ...actors].map(balanceOf)));
  const observe = async () => [
    await monad.epoch(),
    await money(),
    await Promise.all(
      ids.flatMap((id) => [staking.getValidator.staticCall(id), ...actors.map((actor) => position(id, actor))]),
    ),
  ];

  isolate();
  before(async () => {
    actors = (await ethers.getSigners()).slice(1, 4);
    staking = await monadStaking();
    ids = [];
    for (const actor of actors) {
      await fund(actor);
      ids.push(await monad.addValidator({ authAddress: actor.address, stake: ether(12_000_000) }));
    }
    await monad.advanceEpochs(2, { reward: ether(1) });
  });

  async function leave(ledger) {
    await monad.advanceEpochs(3);
    const everyone = ids.flatMap((id) => actors.map((actor) => [id, actor, staking.connect(actor)]));
    for (const [id, actor, own] of everyone)
      await ledger.send("exit", own.undelegate(id, (await position(id, actor)).stake, 255));
    await monad.advanceEpochs(2);
    for (const [id, actor, own] of everyone) {
      for (const withdrawId of [0, 255]) {
        const { withdrawalAmount } = await staking.getWithdrawalRequest.staticCall(id, actor, withdrawId);
        if (withdrawalAmount > 0n) await ledger.send("exit", own.withdraw(id, withdrawId));
      }
      await ledger.send("exit", own.claimRewards(id));
    }
  }

  it("no money appears or vanishes, stakes add up, and everyone can leave in full", async () => {
    const ledger = new Ledger();
    await forAllSequences(actions(KINDS, AMOUNT), observe, async (sequence) => {
      let expected = (await money()) + ledger.fees;
      for (const { kind, actor, target, amount } of sequence) {
        const [id, own] = [ids[target], staking.connect(actors[actor])];
        if (kind === "nextEpoch") await monad.nextEpoch();
        else if (kind === "snapshot") await ((await monad.epoch()).inEpochDelayPeriod || monad.snapshot());
        else if (kind === "reward")
          expected += (await monad.validators()).includes(id) ? await monad.reward(id, amount).then(() => amount) : 0n;
        else if (kind === "delegate" || kind === "externalReward")
          await ledger.attempt(kind, own[kind], [id], { value: amount });
        else await ledger.attempt(kind, own[kind], [id, ...({ undelegate: [amount, 0], withdraw: [0] }[kind] ?? [])]);

        expect((await money()) + ledger.fees).to.equal(expected);
        expect((await staking.getValidator.staticCall(id)).stake).to.equal(
          sum((await Promise.all(actors.map((a) => position(id, a)))).map(totalOf)),
        );
      }

      await leave(ledger);
      expect((await money()) + ledger.fees).to.equal(expected);
      // What stays is the first three validators' stake and rewards, and what rounding left in our pools.
      const left = await Promise.all(ids.map((id) => staking.getValidator.staticCall(id)));
      const dust = sum(left.map(({ unclaimedRewards }) => unclaimedRewards));
      expect([sum(left.map(({ stake }) => stake)), await balanceOf(MONAD)]).to.deep.equal([
        0n,
        ether(30_000_006) + dust,
      ]);
      expect(dust).to.be.below(200);
    });
    expect([...ledger.worked]).to.include.members(CALLS);
  });
});
