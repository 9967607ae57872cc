const { expect } = require("chai");
const { ethers, stakesim } = require("hardhat");
const { MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS } = require("stakesim/monad");

describe("Monad", () => {
  it("stake can leave only once it is active", async () => {
    const staking = await ethers.getContractAt(MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS);
    const validator = await stakesim.monad.addValidator();
    const amount = ethers.utils.parseEther("100");

    await staking.delegate(validator, { value: amount });
    await expect(staking.undelegate(validator, amount, 0)).to.be.refusedWith("insufficient stake");

    await stakesim.monad.advanceEpochs(2);
    await expect(staking.undelegate(validator, amount, 0)).to.emit(staking, "Undelegate");
  });
});
