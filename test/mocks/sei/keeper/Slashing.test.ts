import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { stakesim } from "hardhat";
import { SEI_CHAIN } from "../../../../src/chains/sei/simulator/controls";
import { balanceOf, ether } from "../../../helpers/chain";
import { UNBONDING } from "../../../helpers/precompiles";
import { seiWithStake, USEI } from "../../../helpers/sei";

const { sei } = stakesim;
const [UNBONDED, UNBONDING_STATUS, BONDED] = [1n, 2n, 3n];

describe("Sei: jailing and slashing", () => {
  const state = seiWithStake();
  let a, alice, b, c, staking;
  before(() => ({ a, alice, b, c, staking } = state));

  const statusOf = async (validator) => (await staking.validator(validator)).status;
  const staked = async (validator) => (await staking.delegation(alice, validator)).balance.amount;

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
});
