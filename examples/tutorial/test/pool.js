const { expect } = require("chai");
const { ethers, stakesim } = require("hardhat");

const { monad } = stakesim;
const amount = ethers.parseEther("100");

describe("Pool", () => {
  it("pays as soon as it says that a claim is ready", async () => {
    const [alice] = await ethers.getSigners();
    const pool = await ethers.deployContract("Pool");
    await pool.deposit({ value: amount });
    await monad.advanceEpochs(2); // The stake is active now.

    await pool.leave(0);
    while (!(await pool.isClaimable.staticCall(0))) await monad.nextEpoch();

    await expect(await pool.claim(0)).to.changeEtherBalance(alice, (paid) => paid >= amount);
  });
});
