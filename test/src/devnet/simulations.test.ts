import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { MONAD_STAKING_CONTRACT_ADDRESS, MONAD_STAKING_ABI } from "../../../src/chains/monad";
import { SEI_STAKING_ABI, SEI_STAKING_ADDRESS } from "../../../src/chains/sei";
import { errorOf } from "../../helpers/chain";

describe("The reason of a read whose error an ethers Contract has made anew", () => {
  const provider = new ethers.BrowserProvider(stakesim.provider, undefined, { cacheTimeout: -1 });
  const monad = new ethers.Contract(MONAD_STAKING_CONTRACT_ADDRESS, MONAD_STAKING_ABI, provider);
  const sei = new ethers.Contract(SEI_STAKING_ADDRESS, SEI_STAKING_ABI, provider);
  const reads = {
    "unknown withdrawal id": () => monad.withdraw.staticCall(1, 0),
    bech32: () => sei.validator("nobody"),
  };

  for (const [reason, read] of Object.entries(reads)) {
    it(`is found again: ${reason}`, async () => {
      const error = await errorOf(read());
      expect(error.message).to.not.include("stakesim:");
      expect(await stakesim.reasonOf(error)).to.include(reason);
      await expect(read()).to.be.refusedWith(reason);
    });
  }

  it("is not taken from a failure with other bytes", async () => {
    const error = await errorOf(reads["unknown withdrawal id"]());
    expect(await stakesim.reasonOf(Object.assign(error, { data: "0x1234" }))).to.equal(undefined);
  });
});
