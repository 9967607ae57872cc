import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import { ethers, stakesim } from "hardhat";
import { SEI_CHAIN } from "../../../src/chains/sei/simulator/controls";
import { balanceOf, isolate } from "../../helpers/chain";
import { seiPrecompiles, UNBONDING } from "../../helpers/precompiles";
import { actions, forAllSequences, Ledger, sum } from "../../helpers/sequences";

const { sei } = stakesim;
const WEI = 10n ** 12n;
const CALLS = ["delegate", "undelegate", "redelegate", "claim"];
const KINDS = [...CALLS, "delegate", "delegate", "reward", "slash", "jail", "wait"];

describe("Sei invariants @heavy @slow", () => {
  let staking, distribution, validators, actors;
  const money = async () => sum(await Promise.all([SEI_CHAIN, ...actors].map(balanceOf)));
  const rowsOf = async (actor) => (await staking.delegatorDelegations(actor, "0x")).delegations;
  const observe = async () => [
    await sei.validators(),
    await money(),
    await staking.pool(),
    await Promise.all(actors.map(rowsOf)),
  ];

  isolate();
  before(async () => {
    actors = (await ethers.getSigners()).slice(1, 4);
    ({ staking, distribution, validators } = await seiPrecompiles());
  });

  async function checkBooks(validator) {
    const { tokens, delegatorShares } = await staking.validator(validator);
    const { delegations } = await staking.validatorDelegations(validator, "0x");
    expect(sum(delegations.map(({ delegation }) => delegation.shares))).to.equal(
      BigInt(delegatorShares.replace(".", "")),
    );
    expect(BigInt(tokens) - sum(delegations.map(({ balance }) => balance.amount))).to.be.within(0, delegations.length);
    expect(await balanceOf(SEI_CHAIN), "held for the pool").to.be.at.least(sum([...(await staking.pool())]) * WEI);
  }

  async function leave(ledger) {
    await time.increase(UNBONDING);
    let owed = 0n;
    const before = sum(await Promise.all(actors.map(balanceOf))) + ledger.fees;
    for (const actor of actors) {
      for (const { balance, delegation } of await rowsOf(actor)) {
        await ledger.send("exit", staking.connect(actor).undelegate(delegation.validator_address, balance.amount));
        // After a slash an entry can be 1 usei short.
        owed += (balance.amount - 1n) * WEI;
      }
      for (const { balance } of await rowsOf(actor)) expect(balance.amount).to.be.at.most(1);
    }
    await time.increase(UNBONDING);
    expect(sum(await Promise.all(actors.map(balanceOf))) + ledger.fees - before).to.be.at.least(owed);
  }

  it("no money appears or vanishes, shares add up, and everyone can leave in full", async () => {
    const ledger = new Ledger();
    const amounts = fc.oneof(fc.bigInt(0n, 20n), fc.bigInt(10n ** 6n, 10n ** 8n));
    await forAllSequences(
      actions(KINDS, amounts),
      observe,
      async (sequence) => {
        let expected = (await money()) + ledger.fees;
        const infractionHeight = await time.latestBlock();
        for (const { kind, actor, target, amount } of sequence) {
          const [validator, own] = [validators[target], staking.connect(actors[actor])];
          const { status, jailed } = await staking.validator(validator);
          if (kind === "delegate") await ledger.attempt(kind, own.delegate, [validator], { value: amount * WEI });
          else if (kind === "undelegate") await ledger.attempt(kind, own.undelegate, [validator, amount / 8n]);
          else if (kind === "redelegate")
            await ledger.attempt(kind, own.redelegate, [validator, validators[(target + 1) % 3], amount / 8n]);
          else if (kind === "claim")
            await ledger.attempt(kind, distribution.connect(actors[actor]).withdrawDelegationRewards, [validator]);
          else if (kind === "reward") expected += await sei.reward(validator, amount * WEI).then(() => amount * WEI);
          else if (kind === "jail") await (jailed ? sei.unjail(validator) : sei.jail(validator));
          else if (kind === "wait") await time.increase(UNBONDING / 2);
          else if (status !== 1n) expected -= (await sei.slash(validator, { factor: "0.07", infractionHeight })) * WEI;

          expect((await money()) + ledger.fees).to.equal(expected);
          await checkBooks(validator);
        }
        await leave(ledger);
        expect((await money()) + ledger.fees).to.equal(expected);
      },
      4,
    );
    expect([...ledger.worked]).to.include.members(CALLS);
  });
});
