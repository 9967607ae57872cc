import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { actAs, addressAt, balanceOf, ether, inOneBlock, isolate } from "../../helpers/chain";
import { MONAD, monadStaking } from "../../helpers/precompiles";

const { monad } = stakesim;
const range = (first, count) => Array.from({ length: count }, (_, i) => BigInt(first + i));

describe("Monad: sets, lists and controls", () => {
  let staking, alice;
  const read = async (name, ...args) => (await staking[name].staticCall(...args)).toArray(true);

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

  it("gives zeros for an unknown validator, with keys of full length", async () => {
    expect(await read("getValidator", 99)).to.deep.equal([
      ethers.ZeroAddress,
      ...Array(9).fill(0n),
      `0x${"00".repeat(33)}`,
      `0x${"00".repeat(48)}`,
    ]);
  });

  it("selects the largest 200, and pages them by 100 @heavy", async () => {
    for (let i = 0; i < 198; i++) await monad.addValidator({ stake: ether(10_000_000 + (i === 197 ? 1 : 0)) });
    await monad.advanceEpochs(2, { reward: ether(1) });
    expect(await monad.validators()).to.deep.equal([201n, ...range(1, 199)]);
    expect(await read("getSnapshotValidatorSet", 100)).to.deep.equal([true, 200n, range(100, 100)]);
    expect(await read("getExecutionValidatorSet", 100)).to.deep.equal([false, 200n, range(101, 100)]);
    expect(await read("getExecutionValidatorSet", 300)).to.deep.equal([true, 300n, []]);
    await expect(monad.reward(200, 1n)).to.be.refusedWith("not in validator set");
  });

  it("pages delegators by 50, newest first", async () => {
    const addresses = range(0x7000, 51).map(addressAt);
    for (const address of addresses) await staking.connect(await actAs(address)).delegate(1, { value: ether(1) });
    expect(await read("getDelegators", 1, ethers.ZeroAddress)).to.deep.equal([
      false,
      addresses[0],
      addresses.slice(1).reverse(),
    ]);
    expect(await read("getDelegators", 1, alice)).to.deep.equal([true, alice.address, []]);
  });

  it("names the proposer only within the block of its reward", async () => {
    await monad.reward(2n, ether(1));
    expect(await staking.getProposerValId.staticCall()).to.equal(2);
    await inOneBlock(() => undefined);
    expect(await staking.getProposerValId.staticCall()).to.equal(0);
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

  it("explains a control that cannot work, and mines nothing for it", async () => {
    await monad.snapshot();
    const height = await ethers.provider.getBlockNumber();
    await expect(monad.snapshot()).to.be.refusedWith("called snapshot while in boundary");
    await expect(monad.addValidator({ stake: 1n })).to.be.refusedWith(
      "insufficient stake (1 wei; a validator needs 100,000 MON)",
    );
    await expect(monad.reward(1n, 1)).to.be.rejectedWith("the amount must be a bigint");
    await expect(monad.advanceEpochs(1, { rewards: 1n })).to.be.rejectedWith(
      'has no field "rewards". It takes: reward',
    );
    expect(await ethers.provider.getBlockNumber()).to.equal(height);
  });
});
