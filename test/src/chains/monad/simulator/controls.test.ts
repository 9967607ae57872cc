import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { isolate } from "../../../../helpers/chain";

const { monad } = stakesim;

describe("Monad's controls", () => {
  isolate();

  it("explains a control that cannot work, and mines nothing for it", async () => {
    await monad.snapshot();
    const height = await ethers.provider.getBlockNumber();
    await expect(monad.snapshot()).to.be.refusedWith("called snapshot while in boundary");
    await expect(monad.addValidator({ stake: 1n })).to.be.refusedWith(
      "insufficient stake (1 wei; a validator needs 100,000 MON)",
    );
    await expect(monad.reward(1n, 1e18)).to.be.rejectedWith("the amount must be a bigint");
    await expect(monad.advanceEpochs(1, { rewards: 1n })).to.be.rejectedWith(
      'has no field "rewards". It takes: reward',
    );
    expect(await ethers.provider.getBlockNumber()).to.equal(height);
  });
});
