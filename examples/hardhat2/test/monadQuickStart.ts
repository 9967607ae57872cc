import { expect } from "chai";
import { ethers, stakesim } from "hardhat";

const { monad } = stakesim;
const { parseEther } = ethers;

describe("MonadDelegator", () => {
  it("earns its share of a block reward", async () => {
    const validatorId = await monad.addValidator({ stake: parseEther("19999900") });
    const delegator = await ethers.deployContract("MonadDelegator");
    await delegator.stake(validatorId, { value: parseEther("100") });
    await monad.advanceEpochs(2); // New stake earns after one epoch, or two at most.
    await monad.setProposer(validatorId); // From now on it makes every block.
    await delegator.harvest(validatorId);

    // One block later. The validator keeps 5% of 18 MON, and the contract has 100 of the 20,000,000 MON that share the rest.
    await expect(delegator.harvest(validatorId)).to.changeEtherBalance(delegator, parseEther("0.0000855"));
  });
});
