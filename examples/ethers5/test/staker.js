const { expect } = require("chai");
const { deployments, ethers, stakesim } = require("hardhat");

const value = ethers.utils.parseEther("1");

describe("With ethers 5 and hardhat-deploy", () => {
  let staker;
  beforeEach(async () => {
    const { Staker } = await deployments.fixture();
    staker = await ethers.getContractAt("Staker", Staker.address);
  });

  it("stakes", async () => {
    await expect(staker.stakeOnMonad(1, { value })).not.to.be.reverted;
    expect(await stakesim.monad.nextEpoch()).to.equal(2);
  });

  it("starts each test from the fixture", async () => {
    expect((await stakesim.monad.epoch()).epoch).to.equal(1);
  });

  it("says why a transaction, a call and an estimate failed", async () => {
    const [{ operatorAddress }] = await stakesim.sei.validators();
    for (const way of [staker, staker.callStatic, staker.estimateGas]) {
      const monad = () => way.stakeOnMonad(9, { value });
      const sei = () => way.stakeOnSei(operatorAddress, { value: value.add(1) });
      await expect(monad()).to.be.refusedWith("Monad delegate: unknown validator");
      await expect(monad()).to.be.rejectedWith("Monad delegate: unknown validator");
      await expect(monad()).to.be.reverted;
      await expect(sei()).to.be.refusedWith(/remainder of 1 wei; send a multiple of 1e12$/);
      await expect(sei()).to.be.rejectedWith("remainder of 1 wei");
      await expect(sei()).to.be.revertedWithoutReason();
    }
  });

  it("says why through hardhat-deploy", async () => {
    const { address: from } = await ethers.getSigner();
    await expect(deployments.execute("Staker", { from, value }, "stakeOnMonad", 9)).to.be.refusedWith(
      "unknown validator",
    );
  });
});
