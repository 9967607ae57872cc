const { loadFixture } = require("@nomicfoundation/hardhat-toolbox-viem/network-helpers");
const { expect } = require("chai");
const { viem } = require("hardhat");

async function deploy() {
  const bank = await viem.deployContract("Bank");
  const proxy = await viem.deployContract("Proxy", [bank.address]);
  return { bank, proxied: await viem.getContractAt("Bank", proxy.address) };
}

describe("A suite that does no staking", () => {
  it("deposits and withdraws", async () => {
    const { bank, proxied } = await loadFixture(deploy);
    for (const contract of [bank, proxied]) {
      await contract.write.deposit({ value: 5n });
      const hash = await contract.write.withdraw([2n]);
      const { gasUsed, effectiveGasPrice, from } = await (await viem.getPublicClient()).getTransactionReceipt({ hash });
      console.log(hash, gasUsed, effectiveGasPrice, await contract.read.balanceOf([from]));
    }
  });

  it("reverts, through a proxy too", async () => {
    const { bank, proxied } = await loadFixture(deploy);
    for (const { write, simulate } of [bank, proxied])
      for (const way of [write, simulate]) await expect(way.withdraw([1n])).to.be.rejectedWith("TooMuch");
  });

  it("reads the newest block", async () => {
    const [{ bank }, client] = [await loadFixture(deploy), await viem.getPublicClient()];
    const before = await client.getBlockNumber();
    await bank.write.deposit();
    expect(await client.getBlockNumber()).to.equal(before + 1n);
  });

  it("fails, for its stack", async () => {
    const { proxied } = await loadFixture(deploy);
    await proxied.write.withdraw([9n]);
  });
});
