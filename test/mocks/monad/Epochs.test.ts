import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { balanceOf, ether, isolate } from "../../helpers/chain";
import { MONAD, monadStaking } from "../../helpers/precompiles";

const { monad } = stakesim;

describe("Monad: epochs", () => {
  let staking, alice;

  isolate();
  before(async () => {
    [alice] = await ethers.getSigners();
    staking = await monadStaking();
  });

  it("starts in epoch 1 with three validators that earn", async () => {
    expect(await monad.epoch()).to.deep.equal({ epoch: 1n, inEpochDelayPeriod: false });
    expect(await monad.validators()).to.deep.equal([1n, 2n, 3n]);
    expect(await balanceOf(MONAD)).to.equal(ether(30_000_000));
    await expect(staking.externalReward(3, { value: ether(1) }))
      .to.emit(staking, "ValidatorRewarded")
      .withArgs(3, alice, ether(1), 1);
  });

  it("advances epochs with a reward for every earning validator, minting no more", async () => {
    await staking.delegate(1, { value: ether(9000) });
    await monad.snapshot();
    expect(await monad.validators()).to.deep.equal([1n, 2n, 3n]);
    await monad.nextEpoch();
    expect(await monad.advanceEpochs(4, { reward: ether(10_009) })).to.equal(6);
    // 9,000 of 10,009,000 staked, less 5% commission, four times.
    expect((await staking.getDelegator.staticCall(1, alice)).unclaimedRewards).to.equal(ether(34.2));
    expect(await balanceOf(MONAD)).to.equal(ether(30_009_000 + 12 * 10_009));
  });

  it("lets an operator come back after leaving", async () => {
    const id = await monad.addValidator({ authAddress: alice.address, commission: 0n });
    await monad.nextEpoch();
    await expect(staking.undelegate(id, ether(10_000_000), 0))
      .to.emit(staking, "ValidatorStatusChanged")
      .withArgs(id, 3);
    await expect(staking.undelegate(id, 1, 0)).to.be.refusedWith("withdrawal id exists");
    await monad.advanceEpochs(2);
    await staking.withdraw(id, 0);
    await expect(staking.delegate(id, { value: ether(10_000_000) }))
      .to.emit(staking, "ValidatorStatusChanged")
      .withArgs(id, 0);
    await monad.nextEpoch();
    expect(await monad.validators()).to.include(id);
  });
});
