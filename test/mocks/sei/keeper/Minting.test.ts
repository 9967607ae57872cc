import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { SEI_DISTRIBUTION_ABI, SEI_STAKING_ABI } from "../../../../src/chains/sei";
import { SEI_CHAIN } from "../../../../src/chains/sei/simulator/controls";
import { createEvm } from "../../../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../../../src/simulation/Simulation";
import { balanceOf, ether, isolate, over } from "../../../helpers/chain";
import { onHost } from "../../../helpers/hosts";
import { SEI, seiPrecompiles, UNBONDING } from "../../../helpers/precompiles";

const { sei } = stakesim;
const YEAR = 365 * 86_400;
const USEI_WEI = 10n ** 12n;

const owedWei = async (distribution, account, blockTag?) =>
  ((await distribution.rewards(account, { blockTag })).total.toArray()[0]?.amount ?? 0n) / 10n ** 6n;

describe("Sei: rewards that come with time", () => {
  let staking, distribution, validator, other, alice, operator, start;
  const at = (years) => time.setNextBlockTimestamp(start + years * YEAR);
  const expectOwed = async (years, amount) => {
    await time.increaseTo(start + years * YEAR);
    expect(await owedWei(distribution, alice)).to.be.closeTo(ether(amount), USEI_WEI);
  };

  isolate();
  before(async () => {
    [alice, operator] = await ethers.getSigners();
    ({
      staking,
      distribution,
      validators: [other],
    } = await seiPrecompiles());
    const terms = { operator, commissionRate: "0.1", commissionMaxChangeRate: "0.5" };
    ({ operatorAddress: validator } = await sei.addValidator(terms));
    await staking.delegate(validator, { value: ether(1000) });
    await time.increase(YEAR);
    await sei.setParams({ apr: "0.05" });
    start = await time.latest();
  });

  it("pays the rate less commission from the time it is set, out of the simulator's own money", async () => {
    await expectOwed(1, 45);
    const yearOne = await time.latestBlock();
    await at(2);
    await expect(distribution.withdrawDelegationRewards(validator)).to.changeEtherBalances(
      [alice, SEI_CHAIN],
      [ether(90), ether(-90)],
    );
    expect(await owedWei(distribution, alice, yearOne)).to.equal(ether(45));
    await at(3);
    await expect(distribution.connect(operator).withdrawValidatorCommission()).to.changeEtherBalance(
      operator,
      ether(30),
    );
  });

  it("gives new stake nothing for the time before it, and stake that has left nothing after", async () => {
    await at(1);
    await expect(staking.delegate(validator, { value: ether(1000) })).to.changeEtherBalance(alice, ether(45 - 1000));
    await at(2);
    await expect(staking.undelegate(validator, 1500e6)).to.changeEtherBalance(alice, ether(90));
    await at(3);
    await expect(staking.redelegate(validator, other, 500e6)).to.changeEtherBalance(alice, ether(22.5 + 1500));
    await expectOwed(4, 23.75);
  });

  it("pays only while the validator is bonded", async () => {
    await at(1);
    await sei.jail(validator);
    await expectOwed(2, 45);
    await at(3);
    await sei.unjail(validator);
    await expectOwed(4, 90);
  });

  it("applies a slash, a new commission and a new rate from their own time on, beside sei.reward", async () => {
    await at(1);
    await sei.slash(validator, { factor: "0.2" });
    await at(2);
    await staking.connect(operator).editValidator("[do-not-modify]", "0.5", 0);
    await at(3);
    await sei.setParams({ apr: "0.1" });
    await at(4);
    await sei.setParams({ apr: "0" });
    await sei.reward(validator, ether(4));
    await expectOwed(5, 45 + 36 + 20 + 40 + 1);
  });

  it("can still pay back all stake after a thousand years of rewards", async () => {
    await at(1000);
    await expect(staking.undelegate(validator, 1000e6)).to.changeEtherBalance(alice, ether(45_000));
    const before = await balanceOf(alice);
    await time.increase(UNBONDING);
    expect((await balanceOf(alice)) - before).to.equal(ether(1000));
  });

  it("costs the same after a second as after a century, and fits Sei's 300,000 gas @gas", async () => {
    const gasAfter = async (seconds) => {
      await time.increase(seconds);
      return (await (await distribution.withdrawDelegationRewards(validator)).wait()).gasUsed;
    };
    await gasAfter(1);
    expect(await gasAfter(100 * YEAR)).to.be.closeTo(await gasAfter(1), 100);
    for (const target of [other, other, validator])
      await expect(staking.connect(operator).delegate(target, { value: ether(1), gasLimit: 300_000 })).to.emit(
        staking,
        "Delegate",
      );
  });

  it("refuses a rate that is not from 0 to 1, and changes nothing else then", async () => {
    await expect(sei.setParams({ apr: "5", maxEntries: 1 })).to.be.rejectedWith("apr must be from 0 to 1");
    expect((await staking.params()).maxEntries).to.equal(7);
  });
});

describe("Sei's apr on Anvil @process", () => {
  const kit = onHost("Anvil", { profile: "sei", sei: { apr: "0.05" } }, "--chain-id", "1329");

  it("accrues, and an estimate still holds when time has passed since", async () => {
    const [alice] = kit.signers;
    const staking = new ethers.Contract(SEI.staking, SEI_STAKING_ABI, alice);
    const distribution = new ethers.Contract(SEI.distribution, SEI_DISTRIBUTION_ABI, alice);
    const { operatorAddress: validator } = await kit.sim.sei.addValidator();
    const now = (await kit.provider.getBlock("latest")).timestamp + 100;
    await kit.send("evm_setNextBlockTimestamp", now);
    await (await staking.delegate(validator, { value: ether(100) })).wait();

    for (const year of [0, 1]) {
      // In the same second as the last block, when there is nothing to book or to pay.
      await kit.send("evm_setNextBlockTimestamp", now + year * YEAR);
      const gasLimit = await distribution.withdrawDelegationRewards.estimateGas(validator);
      await kit.send("evm_setNextBlockTimestamp", now + (year + 1) * YEAR);
      const { logs } = await (await distribution.withdrawDelegationRewards(validator, { gasLimit })).wait();
      expect(logs[0].args.amount).to.equal(4_750_000);
    }
  });
});

describe("Sei's apr under the profile @process", () => {
  for (const [options, earned] of [
    [{ profile: "sei" }, 4.237],
    [{ profile: "sei", sei: { apr: "0" } }, 0],
    [{ sei: true }, 0],
  ] as const) {
    it(`gives 100 SEI ${earned} in a year with ${JSON.stringify(options)}`, async () => {
      const sim = createSimulation(await createEvm(options));
      const alice = await over(sim.provider).getSigner();
      const [{ operatorAddress }] = await sim.sei.validators();
      await new ethers.Contract(SEI.staking, SEI_STAKING_ABI, alice).delegate(operatorAddress, { value: ether(100) });
      await alice.provider.send("evm_mine", [(await alice.provider.getBlock("latest")).timestamp + YEAR]);
      const distribution = new ethers.Contract(SEI.distribution, SEI_DISTRIBUTION_ABI, alice);
      expect(await owedWei(distribution, alice)).to.equal(ether(earned));
    });
  }
});
