const { expect } = require("chai");
const { ethers, stakesim } = require("hardhat");

const { monad } = stakesim;
const amount = ethers.parseEther("100");

describe("Pool, in the delay period", () => {
  it("makes the user wait for a third epoch", async () => {
    const [alice] = await ethers.getSigners();
    const pool = await ethers.deployContract("Pool");
    await pool.deposit({ value: amount });
    await monad.advanceEpochs(2);

    await monad.snapshot(); // The delay period starts.
    await pool.leave(0);
    await monad.advanceEpochs(2);
    await expect(pool.claim(0)).to.be.revertedWithCustomError(pool, "NotClaimable");

    await monad.nextEpoch();
    await expect(pool.claim(0)).to.changeEtherBalance(alice, (paid) => paid >= amount);
  });
});
