import { expect } from "chai";
import { ethers, stakesim } from "hardhat";

const { monad } = stakesim;
const { parseEther } = ethers;

describe("MonadPool", () => {
  it("pays back the stake two epochs after leaving", async () => {
    const [alice] = await ethers.getSigners();
    const pool = await ethers.deployContract("MonadPool");
    await monad.setProposer(2); // So that the pool's validator earns nothing.
    await pool.deposit({ value: parseEther("100") });
    await monad.nextEpoch();

    await pool.leave(0);
    await monad.nextEpoch();
    await expect(pool.claim(0)).to.be.refusedWith("withdrawal not ready");
    await monad.nextEpoch();
    await expect(pool.claim(0)).to.changeEtherBalance(alice, parseEther("100"));
  });
});
