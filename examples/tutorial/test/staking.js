const { expect } = require("chai");
const { ethers, stakesim } = require("hardhat");
const { MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS } = require("stakesim/monad");

it("Monad pays stake back two epochs after it leaves", async () => {
  const { monad } = stakesim;
  const [alice] = await ethers.getSigners();
  const staking = new ethers.Contract(MONAD_STAKING_CONTRACT_ADDRESS, MONAD_STAKING_ABI, alice);
  const validator = await monad.addValidator();
  const amount = ethers.parseEther("100");

  await staking.delegate(validator, { value: amount });
  await monad.advanceEpochs(2);
  await staking.undelegate(validator, amount, 0);

  await monad.nextEpoch();
  await expect(staking.withdraw(validator, 0)).to.be.refusedWith("withdrawal not ready");
  await monad.nextEpoch();
  // The payment includes what it earned while it was leaving.
  await expect(staking.withdraw(validator, 0)).to.changeEtherBalance(alice, (paid) => paid >= amount);
});
