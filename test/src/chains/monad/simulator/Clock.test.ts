import { expect } from "chai";
import { ethers } from "hardhat";
import { createEvm } from "../../../../../src/hosts/hardhat2/createEvm";
import { ether, KIND } from "../../../../helpers/chain";
import { onHost, outcomeOf } from "../../../../helpers/hosts";
import { ABI, hex, precompileOn } from "../../../../helpers/monad";
import { MONAD } from "../../../../helpers/precompiles";
import { eventually } from "../../../../helpers/processes";

for (const host of ["Hardhat", "Anvil"] as const) {
  describe(`Monad's epochs of 20 blocks, on ${host} @process`, () => {
    const kit = onHost(host, { monad: { epochBlocks: 20 } });
    let probe;
    const height = async () => Number(await kit.send("eth_blockNumber"));
    const mineTo = async (block) => kit.send("hardhat_mine", hex(block - (await height())));
    const expected = (block) => [BigInt(1 + Math.max(0, Math.floor((block - 2) / 20))), block >= 20 && block % 20 < 2];
    /** With no more gas than real contracts give. */
    const epochAt = async (blockTag) => {
      const [, output] = await probe.observe.staticCall(KIND.call, MONAD, "0x757991a8", 10_200, { blockTag });
      return ABI.decodeFunctionResult("getEpoch", output).toArray();
    };
    const delegate = () =>
      probe.observe(KIND.call, MONAD, ABI.encodeFunctionData("delegate", [1]), 270_850, {
        value: ether(1),
        gasLimit: 4e5,
      });
    const expectOwnEpoch = async ({ hash }) => {
      const { logs, blockNumber } = await eventually(() => kit.send("eth_getTransactionReceipt", hash));
      const [epoch, inDelay] = expected(Number(blockNumber));
      expect(logs.map((log) => ABI.parseLog(log).args.activationEpoch)).to.deep.equal([epoch + (inDelay ? 2n : 1n)]);
    };

    before(async () => (probe = await (await ethers.getContractFactory("Probe", kit.signers[0])).deploy()));

    it("show each call and transaction its own block, also afterwards", async () => {
      await mineTo(18);
      for (let block = 18; block < 23; block++) {
        expect([await epochAt("pending"), await epochAt("latest")], String(block)).to.deep.equal([
          expected(block + 1),
          expected(block),
        ]);
        await expectOwnEpoch(await delegate());
      }
      for (let block = 18; block < 24; block++)
        expect(await epochAt(block), String(block)).to.deep.equal(expected(block));
    });

    it("follow transfers, jumps and reverts", async () => {
      await mineTo(17);
      const snapshot = await kit.send("evm_snapshot");
      for (let i = 0; i < 3; i++) await kit.signers[0].sendTransaction({ to: kit.signers[1] });
      expect(await epochAt("latest")).to.deep.equal(expected(20));
      await mineTo(61);
      await kit.send("evm_mine");
      expect([await epochAt(61), await epochAt("latest")]).to.deep.equal([expected(61), expected(62)]);
      await kit.send("evm_revert", snapshot);
      expect(await epochAt("latest")).to.deep.equal(expected(17));
      await mineTo(21);
      await expectOwnEpoch(await delegate());
    });

    it("follow manual and interval mining", async () => {
      await mineTo(19);
      await kit.send("evm_setAutomine", false);
      try {
        const waiting = await delegate();
        expect(await epochAt("latest")).to.deep.equal(expected(19));
        await kit.send("hardhat_mine", "0x2");
        await expectOwnEpoch(waiting);
        const next = await delegate();
        await kit.send("evm_setIntervalMining", host === "Anvil" ? 1 : 50);
        await expectOwnEpoch(next);
      } finally {
        await kit.send("evm_setIntervalMining", 0);
        await kit.send("evm_setAutomine", true);
      }
    });
  });

  describe(`The controls under Monad's profile, on ${host} @process`, () => {
    const kit = onHost(host, { profile: "monad", warnings: false });
    const proposer = async () => (await precompileOn(kit.send).read("getProposerValId"))[0];

    it("pass the chain's blocks and time, and pay every block", async () => {
      const [{ monad }, start] = [kit.sim, await kit.provider.getBlock("latest")];
      await monad.snapshot();
      await expect(monad.snapshot()).to.be.refusedWith("called snapshot while in boundary");
      expect([await monad.nextEpoch(), await monad.advanceEpochs(1, { reward: ether(1) })]).to.deep.equal([
        1001n,
        1002n,
      ]);
      const { number, timestamp } = await kit.provider.getBlock("latest");
      // Anvil is too slow to mine them.
      expect(number).to.equal(host === "Anvil" ? 4 : 105_000);
      expect(timestamp - start.timestamp).to.be.closeTo(105_000 * 0.3, 100);
      expect(await kit.provider.getBalance(MONAD)).to.equal(ether(3e7 + 105_000 * 18 + 3));
      const [log] = await kit.provider.getLogs({ fromBlock: number });
      expect(ABI.parseLog(log).args.toArray()).to.deep.equal([1001n, 1002n]);
    });

    it("leave a transaction whose gas is estimated enough for its own block's reward", async () => {
      const { request } = precompileOn(kit.send);
      const call = (name, args, value?) => ({
        ...request({ from: kit.signers[0].address, name, args, value }),
        gas: undefined,
      });
      await kit.sim.monad.setProposer(1);
      await kit.send("eth_sendTransaction", call("delegate", [1], ether(100)));
      await kit.sim.monad.nextEpoch();
      for (const [id, isEstimated] of [
        [0, false],
        [1, true],
        [2, false],
      ]) {
        const transaction = call("undelegate", [1, ether(1), id]);
        if (isEstimated) transaction.gas = await kit.send("eth_estimateGas", transaction);
        expect((await outcomeOf(kit, transaction)).reason, String(id)).to.equal(undefined);
        await kit.send("eth_sendTransaction", call("claimRewards", [1]));
      }
    });

    it("give every block to a named proposer, until 0 is named", async () => {
      const proposers = async () => {
        const seen = new Set();
        for (let i = 0; i < 8; i++) seen.add((await kit.send("evm_mine"), await proposer()));
        return [...seen];
      };
      await kit.sim.monad.setProposer(2);
      expect(await proposers()).to.deep.equal([2n]);
      await kit.sim.monad.setProposer(0);
      expect(await proposers()).to.have.members([1n, 2n, 3n]);
    });
  });
}

describe("The option epochBlocks", () => {
  it("switches the profile's clock off with 0, and takes no length without a delay period", async () => {
    const provider = await createEvm({ profile: "monad", monad: { epochBlocks: 0 } });
    const { read } = precompileOn((method, ...params) => provider.request({ method, params }));
    await provider.request({ method: "hardhat_mine", params: [hex(1e6)] });
    expect([await read("getEpoch"), await read("getProposerValId")]).to.deep.equal([[1000n, false], [1n]]);
    await expect(
      createEvm({ monad: { epochBlocks: 9 } }).then((node) => node.request({ method: "eth_chainId" })),
    ).to.be.rejectedWith("0, or a whole number from 10");
  });
});
