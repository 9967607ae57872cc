import { expect } from "chai";
import { artifacts, ethers, network, stakesim } from "hardhat";
import { createPublicClient, http } from "viem";
import { simulate } from "../../../../src";
import { MONAD_STAKING_ABI } from "../../../../src/chains/monad";
import { SEI_STAKING_ABI } from "../../../../src/chains/sei";
import { errorOf, ether, freshNode, inOneBlock, isolate, KIND, viemClients } from "../../../helpers/chain";
import { MONAD, monadStaking, SEI } from "../../../helpers/precompiles";
import { startAnvil } from "../../../helpers/processes";

const NOT_READY = "Monad withdraw: withdrawal not ready (epoch 3, claimable from 4)";
const REMAINDER = "Sei delegate: value has a remainder of 1 wei; send a multiple of 1e12";
const STATIC = "Monad getEpoch was reached by STATICCALL: the calling function must not be view";

const monad = new ethers.Interface(MONAD_STAKING_ABI);
const sei = new ethers.Interface(SEI_STAKING_ABI);

/** `connect` gives a simulation, an ethers signer on it, and what to do afterwards. */
function explainsFailures(connect) {
  let sim, signer, stop, outer, inner, cases, probeAbi;

  before(async () => {
    ({ sim, signer, stop } = await connect());
    const { abi, bytecode } = await artifacts.readArtifact("Probe");
    const deploy = async () => (await new ethers.ContractFactory(abi, bytecode, signer).deploy()).waitForDeployment();
    [probeAbi, outer, inner] = [abi, await deploy(), await deploy()];
    const through = (kind, to, data) => [
      KIND.call,
      inner.target,
      inner.interface.encodeFunctionData("forward", [kind, to, data]),
    ];

    await outer.forward(...through(KIND.call, MONAD, monad.encodeFunctionData("delegate", [1])), { value: ether(1) });
    await sim.monad.nextEpoch();
    await outer.forward(...through(KIND.call, MONAD, monad.encodeFunctionData("undelegate", [1, ether(1), 0])));
    await sim.monad.nextEpoch();
    const [{ operatorAddress }] = await sim.sei.validators();
    cases = [
      [NOT_READY, through(KIND.call, MONAD, monad.encodeFunctionData("withdraw", [1, 0])), 0n],
      [
        REMAINDER,
        through(KIND.call, SEI.staking, sei.encodeFunctionData("delegate", [operatorAddress])),
        ether(1) + 1n,
      ],
      [STATIC, through(KIND.staticcall, MONAD, monad.encodeFunctionData("getEpoch")), 0n],
    ];
  });
  after(() => stop?.());

  it("through ethers: in a call, an estimate and a transaction, two contracts deep", async () => {
    for (const [reason, args, value] of cases) {
      for (const way of ["staticCall", "estimateGas", "send"]) {
        const error = await errorOf(outer.forward[way](...args, { value }));
        expect(error.message, way).to.contain(reason);
        expect(await sim.reasonOf(error), way).to.equal(reason);
      }
      await expect(outer.forward(...args, { value, gasLimit: 2_000_000 })).to.be.refusedWith(reason);
    }
  });

  it("through viem", async () => {
    const { client, wallet } = viemClients(sim.provider, signer.address);
    for (const [reason, args, value] of cases) {
      const call = {
        address: outer.target,
        abi: probeAbi,
        functionName: "forward",
        args,
        value,
        account: signer.address,
      };
      for (const attempt of [client.simulateContract, client.estimateContractGas])
        expect((await errorOf(attempt(call))).message).to.contain(reason);
      const outcome = await wallet.writeContract({ ...call, gas: 2_000_000n }).catch((error) => error);
      expect(await sim.reasonOf(outcome)).to.equal(reason);
    }
  });

  it("when a contract catches the failure and raises its own, which stays decodable", async () => {
    const { client } = viemClients(sim.provider);
    for (const [reason, [, target, data], value] of cases) {
      const call = {
        address: outer.target,
        abi: probeAbi,
        functionName: "wrap",
        args: [target, data, 1_000_000n],
        value,
        account: signer.address,
      };
      for (const attempt of [client.simulateContract, client.estimateContractGas]) {
        const error = await errorOf(attempt(call));
        expect(error.message).to.contain(reason);
        const { data: raised } = error.walk();
        expect(raised.data ?? raised).to.equal(outer.interface.encodeErrorResult("Wrapped", [7]));
      }
      await expect(outer.wrap(target, data, 1_000_000, { value, gasLimit: 2_000_000 })).to.be.refusedWith(reason);
    }
  });
}

async function overEthers(sim, stop?) {
  const provider = new ethers.BrowserProvider(sim.provider, undefined, { cacheTimeout: -1, pollingInterval: 10 });
  return { sim, signer: await provider.getSigner(), stop };
}

describe("Reasons", () => {
  describe("under the plugin", () => {
    let snapshot;
    before(async () => (snapshot = await network.provider.send("evm_snapshot")));
    after(() => network.provider.send("evm_revert", [snapshot]));
    explainsFailures(async () => ({ sim: stakesim, signer: await ethers.provider.getSigner() }));
  });

  describe("under simulate, on Hardhat @process", () => {
    explainsFailures(async () => overEthers(await simulate(await freshNode())));
  });

  describe("under simulate, on Anvil @process", () => {
    explainsFailures(async () => {
      const { url, stop } = await startAnvil();
      return overEthers(await simulate(createPublicClient({ transport: http(url) })), stop);
    });
  });

  describe("in detail", () => {
    let staking, probe;
    const unknown = monad.encodeFunctionData("withdraw", [1, 0]);

    isolate();
    before(async () => {
      staking = await monadStaking();
      probe = await ethers.deployContract("Probe");
    });

    it("leave the error's data as the chain gives it, and Hardhat's matchers working", async () => {
      expect(ethers.toUtf8String((await errorOf(staking.withdraw(1, 0))).data)).to.equal("unknown withdrawal id");
      await expect(staking.withdraw(1, 0)).to.be.reverted;
      await expect(probe.wrap(MONAD, unknown, 1_000_000))
        .to.be.revertedWithCustomError(probe, "Wrapped")
        .withArgs(7);
    });

    it("are not added to an ordinary revert", async () => {
      const error = await errorOf(probe.wrap(probe, "0x", 100_000));
      expect([error.message.includes("stakesim"), await stakesim.reasonOf(error)]).to.deep.equal([false, undefined]);
    });

    it("are found for a constructor, an old block, and a call with little gas", async () => {
      await expect(ethers.deployContract("ScenarioAccount", [MONAD, unknown])).to.be.refusedWith(
        "unknown withdrawal id",
      );
      const blockTag = await ethers.provider.getBlockNumber();
      await stakesim.monad.nextEpoch();
      await expect(probe.wrap.staticCall(MONAD, unknown, 1_000_000, { blockTag })).to.be.refusedWith(
        "unknown withdrawal id",
      );
      await expect(probe.wrap(MONAD, unknown, 60_000)).to.be.refusedWith("out of gas (it costs 68675");
    });

    it("are found afterwards for transactions mined by hand", async () => {
      const [failed, fine] = await inOneBlock(async () => [
        await staking.withdraw(1, 0, { gasLimit: 1e6 }),
        await probe.observe(KIND.call, MONAD, unknown, 1e6, { gasLimit: 2e6 }),
      ]);
      expect(await stakesim.reasonOf(failed.hash)).to.contain("unknown withdrawal id");
      expect(await stakesim.reasonOf(await errorOf(failed.wait()))).to.contain("unknown withdrawal id");
      expect(await stakesim.reasonOf(fine)).to.equal(undefined);
    });
  });
});
