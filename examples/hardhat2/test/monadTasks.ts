// #region imports
import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { MONAD_STAKING_CONTRACT_ADDRESS, MonadStaker } from "stakesim/monad";
import { IMonadStaking__factory } from "stakesim/typechain";
import { createWalletClient, custom } from "viem";

const { monad } = stakesim;
const { parseEther } = ethers;
// #endregion

describe("Monad", () => {
  // #region unstake
  it("pays back stake two epochs after it was undelegated", async () => {
    const [alice] = await ethers.getSigners();
    const staking = IMonadStaking__factory.connect(MONAD_STAKING_CONTRACT_ADDRESS, alice);
    const [validatorId, withdrawId] = [await monad.addValidator(), 0];
    await staking.delegate(validatorId, { value: parseEther("100") });
    await monad.advanceEpochs(2);

    await staking.undelegate(validatorId, parseEther("100"), withdrawId);
    await monad.nextEpoch();
    await expect(staking.withdraw(validatorId, withdrawId)).to.be.refusedWith("withdrawal not ready");
    await monad.nextEpoch();
    const isPaidBack = (paid: bigint) => paid >= parseEther("100");
    await expect(staking.withdraw(validatorId, withdrawId)).to.changeEtherBalance(alice, isPaidBack);
  });
  // #endregion

  // #region delay
  it("makes stake from the delay period wait one epoch more", async () => {
    const [alice] = await ethers.getSigners();
    const staking = IMonadStaking__factory.connect(MONAD_STAKING_CONTRACT_ADDRESS, alice);
    const validatorId = await monad.addValidator();
    const activeStake = async () => (await staking.getDelegator.staticCall(validatorId, alice)).stake;

    await monad.snapshot(); // The delay period begins.
    await staking.delegate(validatorId, { value: parseEther("100") });
    await monad.nextEpoch();
    expect(await activeStake()).to.equal(0);
    await monad.nextEpoch();
    expect(await activeStake()).to.equal(parseEther("100"));
  });
  // #endregion

  // #region rewards
  it("earns over many epochs", async () => {
    const [alice] = await ethers.getSigners();
    const staking = IMonadStaking__factory.connect(MONAD_STAKING_CONTRACT_ADDRESS, alice);
    await monad.setProposer(1); // Validator 1 gets the rewards of the blocks that pass.
    const validatorId = await monad.addValidator({ stake: parseEther("19999900"), commission: parseEther("0.1") });
    await staking.delegate(validatorId, { value: parseEther("100") });
    await monad.advanceEpochs(2);

    // Five rewards of 200,000 MON, less 10%, of which Alice's stake earns 100 parts in 20,000,000.
    await monad.advanceEpochs(5, { reward: parseEther("200000") });
    await expect(staking.claimRewards(validatorId)).to.changeEtherBalance(alice, parseEther("4.5"));
  });
  // #endregion

  // #region client
  it("stakes through MonadStaker", async () => {
    const transport = custom(network.provider);
    const wallet = createWalletClient({ transport });
    const [account] = await wallet.getAddresses();
    const staker = new MonadStaker({ transport });
    await staker.init();

    const validatorId = Number(await monad.addValidator());
    const { tx } = await staker.buildStakeTx({ validatorId, amount: "10" }); // In MON, as text.
    await wallet.sendTransaction({ ...tx, account, chain: null });
    await monad.advanceEpochs(2);
    const { stake } = await staker.getDelegator({ validatorId, delegatorAddress: account });
    expect(stake).to.equal(parseEther("10"));
  });
  // #endregion
});
