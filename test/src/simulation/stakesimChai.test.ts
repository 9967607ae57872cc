import { expect } from "chai";
import { ethers } from "hardhat";
import { isolate } from "../../helpers/chain";
import { monadStaking } from "../../helpers/precompiles";

describe("Reasons in chai", () => {
  let staking, probe;

  isolate();
  before(async () => {
    staking = await monadStaking();
    probe = await ethers.deployContract("Probe");
  });

  it("are pointed to by revertedWith", async () => {
    await expect(expect(staking.withdraw(1, 0)).to.be.revertedWith("unknown withdrawal id")).to.be.rejectedWith(
      /with a custom error\. The simulator refused it with "Monad withdraw: unknown.*Assert that with refusedWith/,
    );
    await expect(staking.withdraw(1, 0)).not.to.be.revertedWith("unknown withdrawal id");
  });

  it("have a matcher that can fail", async () => {
    await expect(staking.withdraw(1, 0)).to.be.refusedWith(/^Monad withdraw: unknown/);
    await expect(staking.withdraw(1, 0)).not.to.be.refusedWith("not ready");
    await expect(expect(staking.withdraw(1, 0)).to.be.refusedWith("not ready")).to.be.rejectedWith(
      'but the reason was "Monad withdraw: unknown',
    );
    await expect(expect(staking.claimRewards(1)).to.be.refusedWith("x")).to.be.rejectedWith(
      "but no simulator refused it",
    );
    await expect(expect(probe.wrap(probe, "0x", 1e5)).to.be.refusedWith("Wrapped")).to.be.rejectedWith(
      "It failed with",
    );
    await expect(expect(staking.withdraw(1, 0)).not.to.be.refusedWith("unknown")).to.be.rejectedWith(
      "Expected no refusal",
    );
  });
});
