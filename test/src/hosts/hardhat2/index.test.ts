import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { stakesim } from "hardhat";
import { createPublicClient, http } from "viem";
import { simulate } from "../../../../src";
import { freshNode, rpc } from "../../../helpers/chain";
import { ROOT, runHardhat, scratch, startHardhatNode } from "../../../helpers/processes";

describe("The Hardhat 2 plugin", () => {
  it("installs again after hardhat_reset @process", async () => {
    await stakesim.monad.advanceEpochs(3);
    await rpc("hardhat_reset");
    expect([
      (await stakesim.monad.epoch()).epoch,
      await time.latestBlock(),
      (await stakesim.sei.validators()).length,
    ]).to.deep.equal([1n, 0, 3]);
  });

  describe("in a project of its own @process", () => {
    const path = scratch();
    const configured = (name, content) => {
      writeFileSync(
        path(name),
        `import ${JSON.stringify(join(ROOT, "src/hosts/hardhat2"))}; export default { solidity: "0.8.30", ...${JSON.stringify(content)} };`,
      );
      return ["--config", path(name)];
    };
    const run = (options, script) => {
      writeFileSync(path("script.js"), script);
      return runHardhat([...options, "run", "--no-compile", path("script.js")]);
    };

    before(() => {
      symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
      mkdirSync(path("contracts"));
      writeFileSync(path("tsconfig.json"), JSON.stringify({ extends: join(ROOT, "tsconfig.json") }));
    });

    it("works under `run`, and loads no chain that is switched off", async () => {
      const script = `require("hardhat").stakesim.monad.validators().then((ids) => console.log(ids.length, Object.keys(require.cache).filter((file) => /src.chains.(sei|fenine|ethereum)./.test(file)).length))`;
      expect((await run(configured("one.ts", { stakesim: { monad: { validators: 2 } } }), script)).stdout).to.equal(
        "2 0\n",
      );
    });

    it("leaves a transaction's fees as they are without it", async () => {
      const feeOn = async (provider) => {
        const [from] = await provider.send("eth_accounts");
        const hash = await provider.send("eth_sendTransaction", [{ from, to: from }]);
        return (await provider.send("eth_getTransactionByHash", [hash])).maxFeePerGas;
      };
      const { stdout } = await run(
        configured("plain.ts", {}),
        `(${feeOn})(require("hardhat").network.provider).then(console.log)`,
      );
      expect(stdout.trim()).to.equal(await feeOn(await freshNode()));
    });

    it("applies a profile beneath the user's own settings", async () => {
      const script = `const { network } = require("hardhat"); network.provider.send("eth_chainId").then((id) => console.log(Number(id), network.config.gas))`;
      const own = { stakesim: { profile: "monad" }, networks: { hardhat: { chainId: 7 } } };
      expect((await run(configured("profile.ts", own), script)).stdout).to.equal("7 30000000\n");
    });

    it("refuses a wrong option and an old hardfork by name", async () => {
      const script = `require("hardhat").network.provider.send("eth_blockNumber")`;
      expect((await run(configured("typo.ts", { stakesim: { mondo: true } }), script)).stderr).to.contain(
        'Error in plugin stakesim: stakesim has no field "mondo"',
      );
      expect((await run(configured("old.ts", { networks: { hardhat: { hardfork: "shanghai" } } }), script)).stderr)
        .to.contain("need the cancun hardfork or later")
        .and.not.contain("TypeError");
    });

    it("serves `hardhat node` when the default network is another, and leaves an HTTP network to that node", async () => {
      const node = await startHardhatNode(
        configured("node.ts", { defaultNetwork: "localhost", stakesim: { monad: true } }),
      );
      try {
        const remote = configured("remote.ts", { defaultNetwork: "mine", networks: { mine: { url: node.url } } });
        const script = `const { stakesim } = require("hardhat"); stakesim.monad.nextEpoch().then(() => stakesim.sei.validators()).catch((error) => console.log(error.message))`;
        expect((await run(remote, script)).stdout).to.contain("The sei simulator is switched off");
        expect(
          (await (await simulate(createPublicClient({ transport: http(node.url) }))).monad.epoch()).epoch,
        ).to.equal(2);
      } finally {
        await node.stop();
      }
    });
  });
});
