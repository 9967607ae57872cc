import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { balanceOf, ether, inOneBlock } from "../../helpers/chain";
import { SEI } from "../../helpers/precompiles";
import { seiWithStake, USEI } from "../../helpers/sei";

const { sei } = stakesim;

describe("Sei: staking", () => {
  const state = seiWithStake();
  let a, alice, b, bob, c, distribution, staking;
  before(() => ({ a, alice, b, bob, c, distribution, staking } = state));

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

  it("owes nothing for a delegation changed in the same block", async () => {
    await sei.reward(a, ether(2));
    const [first, second] = await inOneBlock(async () => [
      await distribution.withdrawDelegationRewards(a, { gasLimit: 2e6 }),
      await distribution.withdrawDelegationRewards(a, { gasLimit: 2e6 }),
    ]);
    await expect(first).to.emit(distribution, "DelegationRewardsWithdrawn").withArgs(alice, a, 950_000);
    await expect(second).to.emit(distribution, "DelegationRewardsWithdrawn").withArgs(alice, a, 0);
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
});
