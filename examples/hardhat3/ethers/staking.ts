import { expect, use } from "chai";
import { network } from "hardhat";
import { stakesimChai } from "stakesim";
import { MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS } from "stakesim/monad";

use(stakesimChai);

it("stake can leave only once it is active", async () => {
  const { ethers, stakesim } = await network.create();
  const [alice] = await ethers.getSigners();
  const staking = new ethers.Contract(MONAD_STAKING_CONTRACT_ADDRESS, MONAD_STAKING_ABI, alice);
  const amount = ethers.parseEther("100");

  await staking.delegate(1, { value: amount });
  await expect(staking.undelegate(1, amount, 0)).to.be.refusedWith("insufficient stake");

  await stakesim.monad.nextEpoch();
  await staking.undelegate(1, amount, 0);
});
