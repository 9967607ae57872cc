import { expect } from "chai";
import { ethers } from "hardhat";
import { publicKeyToSeiAddress, SEI_STAKING_ABI } from "../../../../../src/chains/sei";
import { ether } from "../../../../helpers/chain";
import { onHost } from "../../../../helpers/hosts";
import { SEI } from "../../../../helpers/precompiles";

const sei = new ethers.Interface(SEI_STAKING_ABI);
const hex = ethers.toQuantity;

for (const host of ["Hardhat", "Anvil"] as const) {
  describe(`Sei's senders, on ${host} @process`, () => {
    const kit = onHost(host, { monad: true, sei: true });
    let from, validator;
    const toSei = (more = {}) => ({
      from,
      to: SEI.staking,
      data: sei.encodeFunctionData("delegate", [validator]),
      value: hex(ether(1)),
      ...more,
    });

    before(async () => {
      from = kit.signers[0].address;
      [{ operatorAddress: validator }] = await kit.sim.sei.validators();
    });

    it("lets an EIP-7702 account stake on Sei, sponsored or not", async () => {
      const agent = await (await ethers.getContractFactory("Agent", kit.signers[0])).deploy();
      const [sponsor, sponsored, own] = ["sponsor", "sponsored", "own"].map(
        (name) => new ethers.Wallet(ethers.id(name), kit.provider),
      );
      const staking = new ethers.Contract(SEI.staking, SEI_STAKING_ABI, kit.provider);
      for (const wallet of [sponsor, sponsored, own])
        await kit.send("hardhat_setBalance", wallet.address, hex(ether(100)));
      const data = agent.interface.encodeFunctionData("run", [SEI.staking, ether(1), toSei().data]);
      for (const [sender, account, nonce] of [
        [sponsor, sponsored, 0],
        [own, own, 1],
      ]) {
        const authorizationList = [await account.authorize({ address: agent.target, nonce })];
        await (await sender.sendTransaction({ type: 4, to: account, data, authorizationList, gasLimit: 2e6 })).wait();
        expect((await staking.delegation(account, validator)).balance.amount).to.equal(1_000_000);
      }
      // As in v6.6.2: the sponsored account had its own 20 bytes, and gets its key's address with its first transaction.
      const addr = await ethers.getContractAt("ISeiAddr", SEI.addr, kit.signers[0]);
      const keys = publicKeyToSeiAddress(sponsored.signingKey.publicKey);
      expect(await addr.getSeiAddr(sponsored)).not.to.equal(keys);
      await (await sponsored.sendTransaction({ to: from })).wait();
      expect(await addr.getSeiAddr(sponsored)).to.equal(keys);
    });
  });
}
