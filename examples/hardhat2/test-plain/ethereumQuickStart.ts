import { expect } from "chai";
import { ethers, stakesim } from "hardhat";

const { ethereum } = stakesim;

describe("An Ethereum validator", () => {
  it("is deposited, earns, exits and is paid out", async () => {
    const withdrawalAddress = ethers.Wallet.createRandom().address;
    const [validator] = await ethereum.addValidators({ withdrawalAddress }); // A real key and a real deposit.
    await ethereum.advanceUntil(validator, "active_ongoing");

    await ethereum.advanceEpochs(256); // No validator may exit sooner.
    await ethereum.exit(validator);
    await ethereum.advanceUntil(validator, "withdrawal_done");

    // The 32 ETH come back, with at least 9,369 gwei for each epoch of attesting.
    const least = ethers.parseEther("32") + 256n * ethers.parseUnits("9369", "gwei");
    expect(await ethers.provider.getBalance(withdrawalAddress)).to.be.at.least(least);
  });
});
