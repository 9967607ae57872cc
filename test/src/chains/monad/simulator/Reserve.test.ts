import { expect } from "chai";
import { ethers } from "hardhat";
import { addressAt, errorOf, ether } from "../../../../helpers/chain";
import { onHost, outcomeOf } from "../../../../helpers/hosts";
import { PASSPORT as RESERVE } from "../../../../helpers/precompiles";

const KIB = 1024;
const hex = ethers.toQuantity;
const VIOLATION = "Monad reserve: reserve balance violation";
const DIPPED = "0x3a61584e";

for (const host of ["Hardhat", "Anvil"] as const) {
  describe(`Monad's reserve, on ${host} @process`, () => {
    const kit = onHost(host, { profile: "monad" }, "--code-size-limit", String(128 * KIB));
    const deploy = async (name) => (await ethers.getContractFactory(name, kit.signers[0])).deploy();
    const fund = (account, amount) => kit.send("hardhat_setBalance", account.address, hex(ether(amount)));
    let from, agent;

    before(async () => {
      from = kit.signers[0].address;
      agent = await deploy("Agent");
    });

    let sender;
    const pay = (amount, more = {}) =>
      outcomeOf(kit, { from: sender.address, to: addressAt(0x7001), value: hex(ether(amount)), ...more });

    beforeEach(async () => fund((sender = kit.signers[5]), 30));

    it("lets a sender that has rested for two blocks dip, and no sooner", async () => {
      await pay(1);
      await kit.send("evm_mine");
      const [before, nonce] = [await kit.provider.getBalance(sender), await sender.getNonce()];
      const { receipt, reason } = await pay(20);
      expect(reason).to.match(new RegExp(`^${VIOLATION} .${sender.address} would be left with 8.99.* must keep 10.$`));
      // It is mined, and paid for.
      expect([
        await sender.getNonce(),
        await kit.provider.getBalance(sender),
        await kit.provider.getCode(addressAt(0x7001)),
      ]).to.deep.equal([nonce + 1, before - BigInt(receipt.gasUsed) * BigInt(receipt.effectiveGasPrice), "0x"]);
      await kit.send("hardhat_mine", "0x2");
      expect((await pay(20)).succeeded).to.equal(true);
    });

    it("knows of that rest however the blocks were mined", async () => {
      for (const blocks of [3, 7, 1000]) {
        await pay(0);
        await kit.send("hardhat_mine", hex(host === "Anvil" ? 3 : blocks));
        await fund(sender, 30);
        expect((await pay(25)).succeeded, String(blocks)).to.equal(true);
      }
    });

    it("lets a busy sender go down to exactly 10 MON before gas, and spend gas below it", async () => {
      await pay(0);
      await fund(sender, 30);
      expect((await pay("20.000000000000000001")).succeeded).to.equal(false);
      await fund(sender, 30);
      expect([(await pay(20)).succeeded, (await pay(0)).succeeded, (await pay("0.001")).succeeded]).to.deep.equal([
        true,
        true,
        false,
      ]);
    });

    it("counts what comes back, and keeps the past of the contract that was called", async () => {
      await pay(0);
      const call = (name, ...args) => ({
        to: agent.target,
        gas: hex(1e6),
        data: agent.interface.encodeFunctionData(name, args),
      });
      expect((await pay(25, call("refund"))).succeeded).to.equal(true);
      const { receipt, reason } = await pay(25, call("run", addressAt(0x7001), 0, "0x"));
      expect(reason).to.contain(VIOLATION);
      expect(await agent.run.staticCall(from, 0, "0x", { blockTag: Number(receipt.blockNumber) - 1 })).to.equal(false);
    });

    it("counts the sender's transactions that wait for the same block", async () => {
      await kit.send("evm_setAutomine", false);
      try {
        const send = () =>
          kit.send("eth_sendTransaction", {
            from: sender.address,
            to: from,
            value: hex(ether(12)),
            gas: hex(21_000),
          });
        await send();
        await expect(send()).to.be.refusedWith(VIOLATION);
        await kit.send("evm_mine");
      } finally {
        await kit.send("evm_setAutomine", true);
      }
    });

    it("leaves an estimate enough for a transaction that dips and is refunded", async () => {
      await pay(0);
      const call = {
        from: sender.address,
        to: agent.target,
        value: hex(ether(25)),
        data: agent.interface.encodeFunctionData("refund"),
      };
      expect((await outcomeOf(kit, { ...call, gas: await kit.send("eth_estimateGas", call) })).succeeded).to.equal(
        true,
      );
    });

    it("holds for a signed transaction, and not for an estimate, which knows no past", async () => {
      const wallet = new ethers.Wallet(ethers.id("reserve"), kit.provider);
      await fund(wallet, 30);
      await wallet.sendTransaction({ to: from });
      const signed = await wallet.signTransaction(await wallet.populateTransaction({ to: from, value: ether(25) }));
      expect((await outcomeOf(kit, signed)).reason).to.contain(VIOLATION);
    });

    it("never lets an EIP-7702 account dip, in its own transaction or a sponsor's", async () => {
      const wallet = new ethers.Wallet(ethers.id("delegated"), kit.provider);
      const sponsor = new ethers.Wallet(ethers.id("sponsor"), kit.provider);
      for (const account of [wallet, sponsor]) await fund(account, 30);
      const spend = (amount) => ({
        to: wallet.address,
        gasLimit: 1e6,
        data: agent.interface.encodeFunctionData("run", [from, ether(amount), "0x"]),
      });
      const signed = async (by, transaction) =>
        outcomeOf(kit, await by.signTransaction(await by.populateTransaction(transaction)));

      const authorizationList = [await wallet.authorize({ address: agent.target })];
      expect((await signed(sponsor, { ...spend(21), type: 4, authorizationList })).reason).to.contain(VIOLATION);
      // The authorization stands although the transaction failed.
      expect(await kit.provider.getCode(wallet)).to.equal(`0xef0100${agent.target.slice(2).toLowerCase()}`);
      await kit.send("hardhat_mine", "0x3");
      expect((await signed(wallet, { to: from, value: ether(21), gasLimit: 21_000 })).reason).to.contain(VIOLATION);

      const error = await errorOf(kit.send("eth_call", spend(21)));
      expect([error.code, error.message.includes(VIOLATION)]).to.deep.equal([-32603, true]);
      expect([...(await agent.attach(wallet.address).lend.staticCall(agent, ether(25)))]).to.deep.equal([true, false]);
      expect((await signed(sponsor, spend(19))).succeeded).to.equal(true);
    });

    it("has a precompile with the staking precompile's manners", async () => {
      const call = (data, value = "0x0") => kit.send("eth_call", { from, to: RESERVE, data, value });
      expect(await call(DIPPED)).to.equal(ethers.ZeroHash);
      await expect(call("0x12345678")).to.be.refusedWith("method not supported");
      await expect(call(DIPPED, "0x1")).to.be.refusedWith("value is nonzero");
      await expect(call(`${DIPPED}00`)).to.be.refusedWith("input is invalid");
    });
  });
}
