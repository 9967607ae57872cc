import { mine } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { IFenineSystem__factory } from "stakesim/typechain";

describe("Fenine with epochBlocks: 200", () => {
  it("pays its validators as blocks pass", async () => {
    const system = IFenineSystem__factory.connect(await stakesim.fenine.systemAddress(), ethers.provider);
    const validators = await stakesim.fenine.validators();
    const claimable = async () => (await system.getValidatorInfo(validators[0]))[4];
    const before = await claimable();

    await mine(2000); // That is ten epochs, in each of which the validators share 200 FEN.
    const share = ethers.parseEther("200") / BigInt(validators.length);
    expect((await claimable()) - before).to.equal(10n * share);
  });
});
