import { mine, time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { SEI_CHAIN } from "../../../src/chains/sei/simulator/controls";
import { actAs, addressAt, balanceOf, ether, inOneBlock, isolate, KIND } from "../../helpers/chain";
import { SEI, seiPrecompiles, UNBONDING } from "../../helpers/precompiles";

const { sei } = stakesim;
const USEI = 1_000_000n;
const [UNBONDED, UNBONDING_STATUS, BONDED] = [1n, 2n, 3n];

describe("Sei: staking, the end of a block, and the controls", () => {
  let staking, distribution, a, b, c, alice, bob;
  const statusOf = async (validator) => (await staking.validator(validator)).status;
  const staked = async (validator) => (await staking.delegation(alice, validator)).balance.amount;

  isolate();
  before(async () => {
    [alice, bob] = await ethers.getSigners();
    ({
      staking,
      distribution,
      validators: [a, b, c],
    } = await seiPrecompiles());
    await staking.delegate(a, { value: ether(1000) });
  });

  it("starts with three bonded validators and mainnet's parameters", async () => {
    expect((await sei.validators()).map(({ status }) => status)).to.deep.equal([3, 3, 3]);
    expect([...(await staking.params())]).to.deep.equal([
      1814400n,
      40n,
      7n,
      10000n,
      "usei",
      "0.050000000000000000",
      "0.200000000000000000",
      "3333333333",
    ]);
    expect(await balanceOf(SEI.staking)).to.equal(0);
  });

  it("pays a matured unbonding by itself, in no block of its own and running no code", async () => {
    const payee = await ethers.deployContract("Payee");
    await payee.refuse();
    const call = (name, args, value = 0n) =>
      payee.forward(KIND.call, SEI.staking, staking.interface.encodeFunctionData(name, args), { value });
    await call("delegate", [a], ether(5));
    const { blockNumber } = await call("undelegate", [a, 5n * USEI]);
    await time.increase(UNBONDING - 1);
    expect(await balanceOf(payee)).to.equal(0);
    await mine();
    expect([await balanceOf(payee), await time.latestBlock()]).to.deep.equal([ether(5), blockNumber + 2]);
  });

  it("lets transactions in the block of maturity see the entry and not the money", async () => {
    await sei.setParams({ maxEntries: 1, unbondingTime: 60 });
    await staking.undelegate(a, USEI);
    await time.setNextBlockTimestamp((await time.latest()) + 60);
    await expect(staking.undelegate(a, USEI)).to.be.refusedWith("too many unbonding delegation entries");
    await expect(staking.undelegate(a, USEI)).to.emit(staking, "Undelegate");
  });

  it("pays more unbondings than fit in one block's end @heavy", async () => {
    const delegators = Array.from({ length: 30 }, (_, i) => addressAt(0x9000 + i));
    for (const address of delegators) {
      const theirs = staking.connect(await actAs(address));
      await theirs.delegate(b, { value: ether(1) });
      await theirs.undelegate(b, USEI);
    }
    expect(
      (await staking.validatorUnbondingDelegations(b, "0x")).unbondingDelegations.map(
        (row) => row.getValue("entries")[0].balance,
      ),
    ).to.deep.equal(Array(30).fill("1000000"));
    const before = await Promise.all(delegators.map(balanceOf));
    await time.increase(UNBONDING);
    expect(await Promise.all(delegators.map(balanceOf))).to.deep.equal(before.map((balance) => balance + ether(1)));
  });

  it("owes nothing for a delegation changed in the same block", async () => {
    await sei.reward(a, ether(2));
    const [first, second] = await inOneBlock(async () => [
      await distribution.withdrawDelegationRewards(a, { gasLimit: 2e6 }),
      await distribution.withdrawDelegationRewards(a, { gasLimit: 2e6 }),
    ]);
    await expect(first).to.emit(distribution, "DelegationRewardsWithdrawn").withArgs(alice, a, 950_000);
    await expect(second).to.emit(distribution, "DelegationRewardsWithdrawn").withArgs(alice, a, 0);
  });

  it("jails, unbonds and bonds again", async () => {
    await sei.jail({ operatorAddress: a });
    expect(await statusOf(a)).to.equal(UNBONDING_STATUS);
    expect(
      (await staking.validators("BOND_STATUS_UNBONDING", "0x")).validators.map((v) => v.operatorAddress),
    ).to.deep.equal([a]);
    await time.increase(UNBONDING);
    expect(await statusOf(a)).to.equal(UNBONDED);
    await expect(sei.slash(a, { factor: "0.1" })).to.be.refusedWith(
      "Sei slash: an unbonded validator cannot be slashed",
    );
    await staking.redelegate(a, b, USEI);
    await expect(staking.redelegate(b, c, USEI), "no entry holds stake from an unbonded source").to.emit(
      staking,
      "Redelegate",
    );
    await sei.unjail(a);
    expect(await statusOf(a)).to.equal(BONDED);
  });

  it("holds stake from an unbonding source only until that source has unbonded", async () => {
    await sei.jail(a);
    const { unbondingHeight, unbondingTime } = await staking.validator(a);
    await time.increase(1000);
    await staking.redelegate(a, b, USEI);
    const [entry] = (await staking.redelegations("", a, "", "0x")).redelegations[0].getValue("entries");
    expect([entry.creationHeight, entry.completionTime]).to.deep.equal([unbondingHeight, unbondingTime]);
  });

  it("answers the queries by delegator and by validator", async () => {
    expect((await staking.delegatorValidator(alice, a)).operatorAddress).to.equal(a);
    await expect(staking.delegatorValidator(alice, b)).to.be.refusedWith(
      "no delegation for (address, validator) tuple",
    );
    expect((await staking.delegatorValidators(alice, "0x")).validators.map((v) => v.operatorAddress)).to.deep.equal([
      a,
    ]);
    expect(
      (await staking.validatorDelegations(a, "0x")).delegations.map(({ balance }) => balance.amount),
    ).to.deep.equal([1000n * USEI, 1000n * USEI]);
    await expect(staking.validatorDelegations("nonsense", "0x")).to.be.refusedWith("decoding bech32 failed");
    await expect(staking.validatorDelegations("", "0x")).to.be.refusedWith("validator address cannot be empty");
  });

  it("slashes stake that was redelegated after the infraction, and burns the money", async () => {
    const infractionHeight = await time.latestBlock();
    await staking.redelegate(a, b, 400n * USEI);
    const before = await balanceOf(SEI_CHAIN);
    // A tenth of 2,000: 40 from the moved stake, and 160 from the 1,600 that stayed.
    expect(await sei.slash(a, { factor: "0.1", power: 2000, infractionHeight })).to.equal(200n * USEI);
    expect([await staked(a), await staked(b), before - (await balanceOf(SEI_CHAIN))]).to.deep.equal([
      540n * USEI,
      360n * USEI,
      ether(200),
    ]);
  });

  it("takes no stake into or out of a validator that was slashed to nothing", async () => {
    await sei.slash(a, { factor: "1" });
    await expect(staking.delegate(a, { value: ether(1) })).to.be.refusedWith("invalid (zero) ex-rate");
    await expect(staking.undelegate(a, 1)).to.be.refusedWith("insufficient delegation shares");
  });

  it("refuses amounts that make the chain panic", async () => {
    await expect(staking.undelegate(a, ethers.MaxUint256)).to.be.refusedWith("decimal out of range");
    await expect(staking.createValidator("00", "m", "0.1", "0.2", "0.1", 1, { value: ether(1) })).to.be.refusedWith(
      "pubkey is incorrect size",
    );
  });

  it("checks commission terms in the chain's order", async () => {
    const create = (...rates) => staking.createValidator("ab".repeat(32), "m", ...rates, 1, { value: ether(1) });
    for (const text of ["", ".5", "5.", "5%", "1e-2", " 1", `0.${"1".repeat(19)}`])
      await expect(create(text, "1", "1"), text).to.be.refusedWith("invalid commission rate");
    const cases = [
      [["0.1", "x", "x"], "invalid commission max rate"],
      [["0.1", "1", "x"], "invalid commission max change rate"],
      [["0.1", "-1", "1"], "commission must be positive"],
      [["-0.1", "1.1", "1"], "commission cannot be more than 100%"],
      [["-0.1", "1", "1"], "commission must be positive"],
      [["0.1", "1", "-1"], "commission change rate must be positive"],
      [["0.1", "0.2", "0.3"], "commission change rate cannot be more than the max rate"],
    ];
    for (const [rates, reason] of cases) await expect(create(...rates)).to.be.refusedWith(reason);
    await expect(create("+0.1", "1", "1")).to.emit(staking, "ValidatorCreated");
  });

  it("prints a moniker as YAML", async () => {
    const { operatorAddress } = await sei.addValidator({ operator: bob.address });
    const printed = {
      plain: "plain",
      "": '""',
      12: '"12"',
      true: '"true"',
      "a\nb": '"a\\nb"',
      "a: b": "'a: b'",
      "- a": "'- a'",
      " it's": "' it''s'",
      "#1": "'#1'",
      "{}": "'{}'",
    };
    for (const [moniker, expected] of Object.entries(printed)) {
      await staking.connect(bob).editValidator(moniker, "", 0);
      expect((await staking.validator(operatorAddress)).description).to.equal(
        `moniker: ${expected}\nidentity: ""\nwebsite: ""\nsecurity_contact: ""\ndetails: ""\n`,
      );
    }
  });

  it("keeps only the latest heights of history", async () => {
    await sei.setParams({ historicalEntries: 2, withdrawAddressEnabled: false });
    const height = await time.latestBlock();
    expect((await staking.historicalInfo(height - 1)).validators).to.have.length(3);
    for (const missing of [height - 2, height + 1])
      await expect(staking.historicalInfo(missing)).to.be.refusedWith(
        `historical info for height ${missing} not found`,
      );
    await expect(distribution.setWithdrawAddress(bob)).to.be.refusedWith("set withdraw address disabled");
  });

  it("fits a delegation in the 300,000 gas of Sei's examples @gas", async () => {
    for (const validator of [a, b, c]) {
      await sei.reward(validator, ether(1));
      for (const signer of [alice, bob])
        await expect(staking.connect(signer).delegate(validator, { value: ether(1), gasLimit: 300_000 })).to.emit(
          staking,
          "Delegate",
        );
    }
  });

  it("explains a control that cannot work", async () => {
    await expect(sei.reward(a, 1n)).to.be.refusedWith("Sei reward: value has a remainder of 1 wei");
    await expect(sei.reward("seivaloper1x", ether(1))).to.be.refusedWith("decoding bech32 failed");
    await expect(sei.addValidator({ commissionRate: "0.01" })).to.be.refusedWith("less than minimum rate");
    await expect(sei.slash(a, { factor: "0.1", infractionHeight: 1e9 })).to.be.refusedWith("in the future");
    await expect(sei.slash(a, { factor: "1.5" })).to.be.rejectedWith("must be from 0 to 1");
    await expect(sei.jail(undefined)).to.be.rejectedWith("must be a seivaloper1… address");
    await expect(sei.setParams({ unbondingTime: 0 })).to.be.rejectedWith(
      "sei.setParams.unbondingTime must be a whole number from 1",
    );
  });
});
