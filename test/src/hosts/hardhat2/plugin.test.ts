import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { createPublicClient, http } from "viem";
import { simulate } from "../../../../src";
import { createMiddleware } from "../../../../src/simulation/createMiddleware";
import { WITHDRAWAL_REQUEST_ADDRESS } from "../../../../src/chains/ethereum";
import { addressAt, ether, freshNode, rpc } from "../../../helpers/chain";
import { seiPrecompiles, UNBONDING } from "../../../helpers/precompiles";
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

  describe("with blocks that it need not look at @process", () => {
    let provider, signer, asked;
    const transfer = (to = addressAt(0x7001)) => signer.sendTransaction({ to, value: 1 });

    beforeEach(async () => {
      const node = await freshNode();
      const request = node.request.bind(node);
      asked = [];
      node.request = (args) => (asked.push(args.method), request(args));
      const middleware = await createMiddleware(node, {}, { mining: { auto: true, interval: 0 }, heard: () => [] });
      provider = new ethers.BrowserProvider(middleware, undefined, { cacheTimeout: -1 });
      signer = await provider.getSigner();
    });

    it("asks the node nothing more", async () => {
      const send = () => provider.send("eth_sendTransaction", [{ from: signer.address, to: signer.address }]);
      await send();
      asked.length = 0;
      for (let i = 0; i < 3; i++) await send();
      expect(asked).to.deep.equal(Array(3).fill("eth_sendTransaction"));
    });

    it("asks it nothing more for a snapshot, a revert to it, or an ordinary failure", async () => {
      const to = addressAt(0x7002);
      await provider.send("hardhat_setCode", [to, "0x5f5ffd"]);
      asked.length = 0;
      await provider.send("evm_revert", [await provider.send("evm_snapshot", [])]);
      await expect(provider.send("eth_call", [{ to }])).to.be.rejected;
      expect(asked).to.deep.equal(["evm_snapshot", "evm_revert", "eth_call"]);
    });

    it("lets a receipt stand in for the block, unless it shows a log that matters", async () => {
      const readsBlockAfter = async (transaction) => {
        const hash = await provider.send("eth_sendTransaction", [{ from: signer.address, ...transaction }]);
        await provider.send("eth_getTransactionReceipt", [hash]);
        asked.length = 0;
        await provider.send("eth_blockNumber", []);
        return asked.includes("eth_getBlockByNumber");
      };
      expect(await readsBlockAfter({ to: signer.address, data: "0x01" })).to.equal(false);
      expect(
        await readsBlockAfter({ to: WITHDRAWAL_REQUEST_ADDRESS, data: `0x${"00".repeat(56)}`, value: "0x1" }),
      ).to.equal(true);
      expect(await provider.getStorage(WITHDRAWAL_REQUEST_ADDRESS, 1), "requests in the block").to.equal(0n);
    });

    it("still pays an unbonding that falls due in such a block", async () => {
      const { staking, validators } = await seiPrecompiles();
      await transfer();
      await staking.connect(signer).delegate(validators[0], { value: ether(1) });
      await transfer();
      await staking.connect(signer).undelegate(validators[0], 1_000_000);
      await provider.send("evm_increaseTime", [UNBONDING]);
      await transfer();
      expect((await staking.connect(signer).pool()).notBondedTokens).to.equal("0");
    });

    it("notices that the recipient has been given code", async () => {
      const to = addressAt(0x7001);
      await transfer(to);
      // Makes an EIP-7002 request of 56 zero bytes with the value.
      await provider.send("hardhat_setCode", [to, `0x5f5f60385f3473${WITHDRAWAL_REQUEST_ADDRESS.slice(2)}5af1`]);
      await signer.sendTransaction({ to, value: 1, gasLimit: 500_000 });
      const slots = await Promise.all([1, 4].map((slot) => provider.getStorage(WITHDRAWAL_REQUEST_ADDRESS, slot)));
      expect(slots.map(BigInt), "requested, and the block ended").to.deep.equal([0n, BigInt(to)]);
    });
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
      const script = `require("hardhat").stakesim.monad.validators().then((ids) => console.log(ids.length, Object.keys(require.cache).filter((file) => /src.(sei|fenine|ethereum)./.test(file)).length))`;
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
        ...configured("node.ts", { defaultNetwork: "localhost", stakesim: { monad: true } }),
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
