import { expect } from "chai";
import { ethers } from "hardhat";
import { privateKeyToAccount } from "viem/accounts";
import { MONAD_STAKING_ABI } from "../../../../src/chains/monad";
import { SEI_STAKING_ABI } from "../../../../src/chains/sei";
import { errorOf, ether, KIND, viemClients } from "../../../helpers/chain";
import { onHost, outcomeOf } from "../../../helpers/hosts";
import { MONAD, SEI } from "../../../helpers/precompiles";

const monad = new ethers.Interface(MONAD_STAKING_ABI);
const sei = new ethers.Interface(SEI_STAKING_ABI);
const FIRST_KEY = "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";
const hex = ethers.toQuantity;

for (const host of ["Hardhat", "Anvil"] as const) {
  describe(`A failure, on ${host} @process`, () => {
    const kit = onHost(host, { monad: true, sei: true });
    let from, validator, probe;
    const toSei = (more = {}) => ({
      from,
      to: SEI.staking,
      data: sei.encodeFunctionData("delegate", [validator]),
      value: hex(ether(1)),
      ...more,
    });
    const toMonad = (name, args, more = {}) => ({
      from,
      to: MONAD,
      data: monad.encodeFunctionData(name, args),
      ...more,
    });

    before(async () => {
      from = kit.signers[0].address;
      [{ operatorAddress: validator }] = await kit.sim.sei.validators();
      probe = await (await ethers.getContractFactory("Probe", kit.signers[0])).deploy();
    });

    it("reads `execution reverted`, with the chain's code", async () => {
      for (const method of ["eth_call", "eth_estimateGas"]) {
        const [onMonad, onSei] = [
          await errorOf(kit.send(method, toMonad("withdraw", [1, 0]))),
          await errorOf(kit.send(method, toSei({ value: "0x1" }))),
        ];
        expect([onMonad.code, onSei.code]).to.deep.equal([3, -32000]);
        expect(onMonad.message).to.match(/^execution reverted: stakesim: Monad withdraw: unknown withdrawal id/);
        expect(onSei.message).to.match(/^execution reverted: stakesim: Sei delegate: value has a remainder/);
      }
    });

    it("has a stack that ends at the caller's line", async () => {
      async function theCaller() {
        await kit.send("eth_call", toMonad("withdraw", [1, 0]));
      }
      const { stackTraceLimit } = Error;
      // In front of a node, our own frames come first.
      if (host === "Anvil") Error.stackTraceLimit = 30;
      const { stack } = await errorOf(theCaller()).finally(() => (Error.stackTraceLimit = stackTraceLimit));
      expect(stack).to.contain("theCaller");
    });

    it("names the control that passes the time, apart from the reason", async () => {
      await kit.send("eth_sendTransaction", toMonad("delegate", [1], { value: hex(ether(2)) }));
      const undelegating = (amount) => toMonad("undelegate", [1, ether(amount), 0]);
      expect((await errorOf(kit.send("eth_call", undelegating(1)))).message).to.match(
        /still pending\)\nHint: .*monad.nextEpoch.*it takes 1 more/,
      );
      expect((await errorOf(kit.send("eth_call", undelegating(3)))).message).not.to.contain("Hint");
      await kit.sim.monad.nextEpoch();
      await kit.send("eth_sendTransaction", undelegating(1));
      const error = await errorOf(kit.send("eth_call", toMonad("withdraw", [1, 0])));
      expect(error.message).to.match(/monad.advanceEpochs.*it takes 2 more/);
      expect(await kit.sim.reasonOf(error)).to.equal(
        "Monad withdraw: withdrawal not ready (epoch 2, claimable from 4)",
      );
    });

    it("for lack of gas has a reason at every amount, which eth_getVMError names too", async () => {
      for (const gas of [24_000, 26_000, 40_000, 90_000, 150_000, 210_000]) {
        const { hash, reason } = await outcomeOf(kit, toSei({ gas: hex(gas) }));
        expect(reason, String(gas)).to.match(/out of gas .*not the chain's, which may take less/);
        expect(await kit.send("eth_getVMError", hash)).to.contain("out of gas");
      }
      const spinning = await outcomeOf(kit, { from, data: "0x5b5f56", gas: hex(100_000) });
      expect(await kit.send("eth_getVMError", spinning.hash)).to.equal("out of gas");
    });

    it("for lack of gas says when the chain would have taken less, also where a contract caught it", async () => {
      const wrapping = (name, args, gas) =>
        kit.send("eth_call", {
          from,
          to: probe.target,
          data: probe.interface.encodeFunctionData("wrap", [MONAD, monad.encodeFunctionData(name, args), gas]),
        });
      await expect(wrapping("addValidator", ["0x", "0x", "0x"], 400_000)).to.be.refusedWith(
        "out of gas (it costs 505125",
      );
      const delegate = () =>
        probe.forward(KIND.call, MONAD, monad.encodeFunctionData("delegate", [1]), {
          value: ether(2),
          gasLimit: 1e6,
        });
      await delegate();
      await kit.sim.monad.snapshot();
      await delegate();
      await kit.sim.monad.advanceEpochs(2, { reward: ether(18) });
      await expect(wrapping("undelegate", [1, ether(1), 0], 148_000)).to.be.refusedWith(
        /^Monad undelegate: out of gas \(the simulator needs more than the 147\d+ it was given; the chain would have taken less, 147750\)$/,
      );
    });

    it("of a viem transaction is seen by refusedWith", async () => {
      const { wallet } = viemClients(kit.sim.provider, from);
      const sending = (validatorId) =>
        wallet.writeContract({
          address: MONAD,
          abi: MONAD_STAKING_ABI,
          functionName: "delegate",
          args: [validatorId],
          value: ether(1),
          gas: 1_000_000n,
        });
      const { wallet: signing } = viemClients(kit.sim.provider, privateKeyToAccount(FIRST_KEY));
      await expect(signing.sendTransaction(toMonad("withdraw", [1, 0]))).to.be.refusedWith("unknown withdrawal id");
      await expect(sending(9n)).to.be.refusedWith("unknown validator");
      await expect(expect(sending(1n)).to.be.refusedWith("x")).to.be.rejectedWith("but it succeeded");
      await expect(expect(ethers.id("elsewhere")).to.be.refusedWith("x")).to.be.rejectedWith(
        "no simulation in this process has mined",
      );
    });
  });
}
