const { expect } = require("chai");
const { ethers, stakesim } = require("hardhat");
const { MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS } = require("stakesim/monad");

it("leaves rewards, an open withdrawal and the delay period to the next test", async () => {
  const { monad } = stakesim;
  const staking = await ethers.getContractAt(MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS);
  await staking.delegate(1, { value: ethers.parseEther("10") });
  await monad.advanceEpochs(3, { reward: ethers.parseEther("18") });
  await staking.undelegate(1, ethers.parseEther("1"), 0);
  await expect(staking.withdraw(1, 0)).to.be.refusedWith("withdrawal not ready");
  await monad.snapshot();
});
