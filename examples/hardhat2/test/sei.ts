import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";

const { sei } = stakesim;
const { parseEther } = ethers;

describe("SeiPool", () => {
  it("pays back the stake with its rewards after the unbonding time", async () => {
    const [alice] = await ethers.getSigners();
    const [validator] = await sei.validators();
    const pool = await ethers.deployContract("SeiPool", [validator.operatorAddress]);
    await expect(pool.deposit({ value: parseEther("1000") + 1n })).to.be.refusedWith("remainder of 1 wei");
    await pool.deposit({ value: parseEther("1000") });

    await sei.reward(validator, parseEther("10")); // 5% commission, then half for the validator's own 1,000 SEI
    await pool.leave();
    await time.increase(60);
    await expect(pool.claim()).to.changeEtherBalance(alice, parseEther("1004.75"));
  });
});
