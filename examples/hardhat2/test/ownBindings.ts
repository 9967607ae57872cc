import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { MONAD_STAKING_CONTRACT_ADDRESS } from "stakesim/monad";
import { IMonadStaking__factory } from "../typechain-types";

it("the project has its own binding for an interface that it imports", async () => {
  const staking = IMonadStaking__factory.connect(MONAD_STAKING_CONTRACT_ADDRESS, ethers.provider);
  const { epoch } = await staking.getEpoch.staticCall();
  await stakesim.monad.advanceEpochs(3);
  expect((await staking.getEpoch.staticCall()).epoch).to.equal(epoch + 3n);
});
