const { loadFixture, setCode, takeSnapshot } = require("@nomicfoundation/hardhat-network-helpers");
const { expect } = require("chai");
const { artifacts, ethers, network } = require("hardhat");

async function deploy() {
  const bank = await ethers.deployContract("Bank");
  return { bank, proxied: bank.attach((await ethers.deployContract("Proxy", [bank])).target) };
}

describe("A suite that does no staking", () => {
  it("deposits and withdraws", async () => {
    const { bank, proxied } = await loadFixture(deploy);
    for (const contract of [bank, proxied]) {
      await expect(contract.deposit({ value: 5 })).to.changeEtherBalance(contract, 5);
      const { gasUsed, gasPrice, blockNumber } = await (await contract.withdraw(2)).wait();
      console.log(gasUsed, gasPrice, blockNumber, await contract.balanceOf(contract.runner));
    }
    console.log((await takeSnapshot()).snapshotId, await network.provider.send("evm_revert", ["0x99"]));
  });

  it("reverts, through a proxy too", async () => {
    const { bank, proxied } = await loadFixture(deploy);
    for (const { withdraw } of [bank, proxied]) {
      for (const way of [withdraw, withdraw.staticCall, withdraw.estimateGas])
        await expect(way(1)).to.be.revertedWithCustomError(bank, "TooMuch");
    }
  });

  it("has a mock of its own at each of our addresses", async () => {
    const { deployedBytecode } = await artifacts.readArtifact("Bank");
    const addresses = [0x1000, 0x1001, 0x1005, 0x00000961ef480eb55e80d19ad83579a64c007002n];
    for (const address of addresses.map((number) => ethers.toBeHex(number, 20))) {
      await setCode(address, deployedBytecode);
      const [mock, snapshot] = [await ethers.getContractAt("Bank", address), await takeSnapshot()];
      await expect(mock.withdraw(1)).to.be.reverted;
      await snapshot.restore();
      await mock.deposit({ value: 7 });
      const slots = await Promise.all([0, 1, 2, 3].map((slot) => ethers.provider.getStorage(address, slot)));
      console.log(await ethers.provider.getBalance(address), slots.map(BigInt));
    }
  });

  it("fails, for its stack", async () => {
    const { proxied } = await loadFixture(deploy);
    await proxied.withdraw(9);
  });

  it("fails in a matcher", async () => {
    const { bank } = await loadFixture(deploy);
    await expect(bank.withdraw(9)).to.be.revertedWith("something else");
  });
});
