import { expect } from "chai";
import { ethers } from "hardhat";
import { onHost, outcomeOf } from "../../../helpers/hosts";

const KIB = 1024;
const hex = ethers.toQuantity;

for (const host of ["Hardhat", "Anvil"] as const) {
  describe(`Code under the monad profile, on ${host} @process`, () => {
    const kit = onHost(host, { profile: "monad" }, "--code-size-limit", String(128 * KIB));
    const deploy = async (name) => (await ethers.getContractFactory(name, kit.signers[0])).deploy();
    let from, agent;

    before(async () => {
      from = kit.signers[0].address;
      agent = await deploy("Agent");
    });

    const creation = async (size) => ({
      from,
      data: (await (await ethers.getContractFactory("Sized")).getDeployTransaction(size)).data,
    });
    const gas = hex(30e6);

    it("may be 128 KiB and not a byte more", async () => {
      const { receipt } = await outcomeOf(kit, { ...(await creation(128 * KIB)), gas });
      expect(ethers.dataLength(await kit.provider.getCode(receipt.contractAddress))).to.equal(128 * KIB);

      const tooLarge = { ...(await creation(128 * KIB + 1)), gas };
      const address = ethers.getCreateAddress({ from, nonce: await kit.provider.getTransactionCount(from) });
      const { succeeded, reason } = await outcomeOf(kit, tooLarge);
      expect([succeeded, await kit.provider.getCode(address)]).to.deep.equal([false, "0x"]);
      if (host === "Hardhat") expect(reason).to.contain("max code size exceeded (131,073 bytes; the limit is 131,072)");
      await expect(kit.send("eth_estimateGas", tooLarge)).to.be.rejected;
    });

    it("is held to that when a contract deploys it", async () => {
      const through = (size) =>
        outcomeOf(kit, { from, to: agent.target, gas, data: agent.interface.encodeFunctionData("deploy", [size]) });
      expect((await through(128 * KIB + 1)).succeeded).to.equal(false);
      expect((await through(128 * KIB)).succeeded).to.equal(true);
    });

    it("has an estimate where that is over a third of the cap", async () => {
      const data = agent.interface.encodeFunctionData("deploy", [80 * KIB]);
      expect(Number(await kit.send("eth_estimateGas", { from, to: agent.target, data }))).to.be.within(
        200 * 80 * KIB,
        18e6,
      );
    });

    it("may come from 256 KiB of init code and not a byte more", async () => {
      const stopping = (size) => ({ from, gas, data: `0x${"00".repeat(size)}` });
      expect((await outcomeOf(kit, stopping(256 * KIB))).succeeded).to.equal(true);
      await expect(kit.send("eth_sendTransaction", stopping(256 * KIB + 1))).to.be.refusedWith("over 262,144 bytes");
    });
  });
}
