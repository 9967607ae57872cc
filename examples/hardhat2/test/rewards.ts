import { takeSnapshot, type SnapshotRestorer } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";

const { monad } = stakesim;
const { parseEther } = ethers;

describe("Rewards on Monad", () => {
  let snapshot: SnapshotRestorer;
  beforeEach(async () => (snapshot = await takeSnapshot()));
  afterEach(() => snapshot.restore());

  // 9,000 of the validator's 10,009,000 MON, less 5% commission.
  async function earn(pool: { deposit(options: { value: bigint }): Promise<unknown> }): Promise<bigint> {
    await monad.setProposer(2); // Another validator gets the rewards of the blocks that pass.
    await pool.deposit({ value: parseEther("9000") });
    await monad.nextEpoch();
    await monad.reward(1n, parseEther("10009"));
    return parseEther("8.55");
  }

  it("are compounded by the pool", async () => {
    const pool = await ethers.deployContract("MonadPool");
    const rewards = await earn(pool);
    await pool.compound();
    expect(await pool.totalAssets.staticCall()).to.equal(parseEther("9000") + rewards);
  });

  it("get stuck in a pool that waits for receive(), which a mock that pays by a call would hide", async () => {
    const pool = await ethers.deployContract("NaiveMonadPool");
    const rewards = await earn(pool);
    await expect(pool.harvest()).to.changeEtherBalance(pool, rewards);
    expect(await pool.rewardsToShare()).to.equal(0);
  });
});
