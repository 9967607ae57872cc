import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import { simulate } from "../../../src";
import { createEvm } from "../../../src/hosts/hardhat2/createEvm";
import { MONAD_STAKING_ABI } from "../../../src/chains/monad";
import { SEI_STAKING_ABI } from "../../../src/chains/sei";
import { createSimulation } from "../../../src/simulation/Simulation";
import { ether, freshNode, over } from "../../helpers/chain";
import { MONAD, SEI, UNBONDING } from "../../helpers/precompiles";
import { ROOT, startAnvil } from "../../helpers/processes";

describe("Installing @process", () => {
  it("leaves nothing half done, wherever it fails, and keeps the options for a retry", async () => {
    const options = { monad: { validators: 1 }, sei: { unbondingTime: 60 } };
    for (const failing of [1, 2, 12, 30]) {
      const node = await freshNode();
      let writes = 0;
      const flaky = {
        request: (args) =>
          /^hardhat_set(Code|StorageAt)/.test(args.method) && ++writes === failing
            ? Promise.reject(new Error("lost"))
            : node.request(args),
      };
      await expect(simulate(flaky, options)).to.be.rejectedWith("lost");
      expect([await node.send("eth_getCode", [MONAD]), await node.send("eth_blockNumber")]).to.deep.equal([
        "0x",
        "0x0",
      ]);
      const sim = await simulate(flaky, options);
      const { unbondingTime } = await new ethers.Contract(SEI.staking, SEI_STAKING_ABI, over(sim.provider)).params();
      expect([await sim.monad.validators(), unbondingTime]).to.deep.equal([[1n], 60n]);
    }
  });

  it("lets a suite's own mock stay, after a revert too, and says why the controls cannot drive it", async () => {
    const { deployedBytecode } = await artifacts.readArtifact("Probe");
    for (const sim of [await simulate(await freshNode()), createSimulation(await createEvm({}))]) {
      const provider = over(sim.provider);
      await provider.send("hardhat_setCode", [MONAD, deployedBytecode]);
      await provider.send("evm_revert", [await provider.send("evm_snapshot", [])]);
      expect([
        await provider.getCode(MONAD),
        await provider.getBalance(MONAD),
        await provider.getStorage(MONAD, 0),
      ]).to.deep.equal([deployedBytecode, 0n, ethers.ZeroHash]);
      await expect(sim.monad.nextEpoch()).to.be.rejectedWith("holds your own code");
    }
  });

  it("takes no other kind of URL or node", async () => {
    await expect(simulate("ws://127.0.0.1:1")).to.be.rejectedWith("give viem's webSocket(url)");
    await expect(simulate({})).to.be.rejectedWith("takes a URL, a viem transport");
  });

  describe("on Anvil", () => {
    let anvil;
    beforeEach(async () => (anvil = await startAnvil("--chain-id", "424242")));
    afterEach(() => anvil.stop());

    it("works on a fork of any chain, from the start and after a reset, with no block mined", async () => {
      const forking = { jsonRpcUrl: anvil.url };
      const sim = createSimulation(await createEvm({ sei: { unbondingTime: 60 }, monad: true }));
      const provider = over(sim.provider);
      await provider.send("hardhat_reset", [{ forking }]);
      const { unbondingTime } = await new ethers.Contract(SEI.staking, SEI_STAKING_ABI, provider).params();
      expect([unbondingTime, await provider.getBlockNumber(), await sim.monad.nextEpoch()]).to.deep.equal([60n, 0, 2n]);

      const bare = await simulate(await freshNode({ forking: { url: anvil.url, enabled: true } }), { monad: true });
      expect(await bare.monad.validators()).to.have.length(3);
      // A fork of a node that has stopped keeps whoever asks it for a receipt waiting.
      for (const each of [sim, bare]) await each.provider.request({ method: "hardhat_reset", params: [{}] });
    });

    // The first account staked 5 MON with validator 2 and 7 SEI with the first, and began to unbond 3 of those.
    it("opens a state of format 1 whole, and runs on", async () => {
      const dump = readFileSync(join(ROOT, "test/vectors/anvil-state-format-1.json.gz"));
      await new ethers.JsonRpcProvider(anvil.url).send("anvil_loadState", [ethers.hexlify(dump)]);
      const sim = await simulate(anvil.url);
      const signer = await over(sim.provider).getSigner();
      const [monad, sei] = [
        new ethers.Contract(MONAD, MONAD_STAKING_ABI, signer),
        new ethers.Contract(SEI.staking, SEI_STAKING_ABI, signer),
      ];
      const [{ operatorAddress }] = await sim.sei.validators();
      expect([(await sim.monad.epoch()).epoch, (await monad.getDelegator.staticCall(2, signer)).stake]).to.deep.equal([
        3n,
        ether(5),
      ]);
      expect([
        (await sei.delegation(signer, operatorAddress)).balance.amount,
        (await sim.ethereum.validators()).length,
      ]).to.deep.equal([4_000_000n, 2]);
      expect(await sim.fenine.validators()).to.have.length(3);

      await expect(monad.withdraw.staticCall(2, 0)).to.be.refusedWith("unknown withdrawal id");
      await signer.provider.send("evm_increaseTime", [UNBONDING]);
      await signer.provider.send("evm_mine", []);
      expect((await sei.pool()).notBondedTokens).to.equal("0");
    });
  });
});
