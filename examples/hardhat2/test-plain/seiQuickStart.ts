import { expect } from "chai";
import { ethers, stakesim } from "hardhat";

const { sei } = stakesim;
const { parseEther } = ethers;

describe("SeiDelegator", () => {
  it("earns its share of a reward", async () => {
    const { operatorAddress } = await sei.addValidator({ stake: parseEther("900"), commissionRate: "0.05" });
    const delegator = await ethers.deployContract("SeiDelegator");
    await delegator.stake(operatorAddress, { value: parseEther("100") });

    // The validator keeps 5% of 10 SEI. The contract holds a tenth of the stake that shares the rest.
    await sei.reward(operatorAddress, parseEther("10"));
    await expect(delegator.harvest(operatorAddress)).to.changeEtherBalance(delegator, parseEther("0.95"));
  });
});
