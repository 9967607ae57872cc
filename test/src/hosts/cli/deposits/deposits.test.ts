import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import { createPublicClient, http } from "viem";
import { simulate } from "../../../../../src";
import {
  buildDepositTransactions,
  DEPOSIT_CONTRACT_ABI,
  DEPOSIT_CONTRACT_ADDRESS,
  formatDeposits,
  generateDeposits,
  sendDeposits,
} from "../../../../../src/chains/ethereum";
import { addressAt, collect, viemClients } from "../../../../helpers/chain";
import { MNEMONIC as mnemonic } from "../../../../helpers/deposits";
import { bundleCli, runNode, scratch, startAnvil } from "../../../../helpers/processes";

const KEY = "ac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";
const make = (options) => generateDeposits({ mnemonic, withdrawalAddress: addressAt(0xabc), ...options });

describe("stakesim deposits @process", () => {
  const path = scratch();
  let deposits, anvil, provider, signer, batch, snapshot;
  const cli = (args, options = {}) =>
    runNode([path("cli.js"), "deposits", ...args], {
      cwd: path(),
      ...options,
    });
  const deposited = async () =>
    (
      await new ethers.Contract(DEPOSIT_CONTRACT_ADDRESS, DEPOSIT_CONTRACT_ABI, provider).queryFilter("DepositEvent")
    ).map(({ args }) => args.pubkey);
  const depositDirectly = async (list) => {
    for (const { to, data, value } of buildDepositTransactions(list, { depositContract: DEPOSIT_CONTRACT_ADDRESS }))
      await (await (await provider.getSigner(1)).sendTransaction({ to, data, value })).wait();
  };

  before(async () => {
    bundleCli(path());
    deposits = make({ count: 5 });
    writeFileSync(path("good.json"), `\uFEFF${formatDeposits(deposits).replaceAll("\n", "\r\n")}`, "utf16le");
    anvil = await startAnvil();
    await simulate(createPublicClient({ transport: http(anvil.url) }), { ethereum: true });
    provider = new ethers.JsonRpcProvider(anvil.url, undefined, { cacheTimeout: -1, pollingInterval: 10 });
    signer = await provider.getSigner();
    const { abi, bytecode } = await artifacts.readArtifact("BatchDeposit");
    batch = (
      await (
        await new ethers.ContractFactory(abi, bytecode, signer).deploy(DEPOSIT_CONTRACT_ADDRESS)
      ).waitForDeployment()
    ).target;
  });
  beforeEach(async () => (snapshot = await provider.send("evm_snapshot", [])));
  afterEach(() => provider.send("evm_revert", [snapshot]));
  after(async () => {
    provider.destroy();
    await anvil.stop();
  });

  describe("check", () => {
    it("exits with 0, 1 or 2", async () => {
      expect(await cli(["check", "good.json"])).to.satisfy(
        ({ code, stdout }) => code === 0 && stdout.startsWith("5 deposits of 160 ETH for hoodi"),
      );
      const { code, stdout } = await cli(["check", "good.json", "--network", "MAINNET"]);
      expect([code, stdout.split("\n")[4]]).to.satisfy(
        ([, line]) => code === 1 && line.startsWith("good.json, entry 5: the signature is not valid for mainnet"),
      );
      for (const wrong of [
        [],
        ["good.json", "--network", "moon"],
        ["good.json", "--network", "hoodi", "--fork-version", "00000000"],
      ]) {
        expect((await cli(["check", ...wrong])).code).to.equal(2);
      }
    });

    it("prints only JSON, across files, also for one that it cannot read", async () => {
      writeFileSync(path("again.json"), formatDeposits(deposits.slice(1, 2)));
      const { code, stdout, stderr } = await cli(["check", "good.json", "again.json", "missing.json", "--json"]);
      const result = JSON.parse(stdout);
      expect([code, stderr, result.ok, result.deposits[0]]).to.deep.equal([
        1,
        "",
        false,
        { pubkey: deposits[0].pubkey, amountGwei: "32000000000", problems: [] },
      ]);
      expect(result.deposits[5].problems).to.deep.equal([
        { code: "duplicate_pubkey", message: "again.json, entry 1: it has the same key as good.json, entry 2" },
      ]);
      expect(result.deposits[6].problems[0].code).to.equal("unreadable_file");
    });

    it("finds in a node's logs that a key belongs to other credentials", async () => {
      await depositDirectly(make({ startIndex: 2, withdrawalAddress: addressAt(666), amountGwei: 10n ** 9n }));
      const { deposits: rows } = JSON.parse((await cli(["check", "good.json", "--rpc", anvil.url, "--json"])).stdout);
      expect(rows.map(({ problems }) => problems[0]?.code)).to.deep.equal([
        undefined,
        undefined,
        "key_has_other_credentials",
        undefined,
        undefined,
      ]);
    });

    it("finds it among a beacon node's validators and pending deposits, and never shows the URL", async () => {
      const [thief] = make({ startIndex: 1, withdrawalAddress: addressAt(666) });
      const row = ({ pubkey, signature }) => ({
        pubkey,
        signature,
        withdrawal_credentials: thief.withdrawalCredentials,
        amount: "32000000000",
      });
      const answers = {
        "GET genesis": { genesis_fork_version: "0x10000910" },
        "GET states/head/pending_deposits": [row(thief), row(deposits[2])],
        "POST states/head/validators": [{ validator: row(deposits[0]) }],
      };
      const server = createServer(({ method, url }, response) => {
        const data = answers[`${method} ${url.replace("/s3cret/eth/v1/beacon/", "")}`];
        response.writeHead(data ? 200 : 404).end(JSON.stringify({ data }));
      }).listen(0, "127.0.0.1");
      await once(server, "listening");
      const url = `http://127.0.0.1:${server.address().port}/s3cret`;
      try {
        const { deposits: rows } = JSON.parse((await cli(["check", "good.json", "--beacon", url, "--json"])).stdout);
        expect(rows.map(({ problems }) => problems.length)).to.deep.equal([1, 1, 0, 0, 0]);
        expect((await cli(["check", "good.json", "--beacon", url, "--network", "mainnet"])).stderr).to.contain(
          "The beacon node is on hoodi",
        );
        for (const flag of ["--beacon", "--rpc"]) {
          const { code, stdout, stderr } = await cli(["check", "good.json", flag, `${url}/wrong`]);
          expect([code, /s3cret|\n +at /.test(stdout + stderr)], stderr).to.deep.equal([1, false]);
        }
      } finally {
        server.close();
      }
    });
  });

  describe("build", () => {
    it("writes transactions that work, and a Safe file, and overwrites nothing", async () => {
      const args = [
        "build",
        "good.json",
        "--batch-deposit",
        batch,
        "--batch-size",
        "3",
        "--out",
        "txs.json",
        "--safe",
        "safe.json",
      ];
      expect((await cli(args)).code).to.equal(0);
      const [{ chainId, transactions }, safe] = ["txs.json", "safe.json"].map((name) =>
        JSON.parse(readFileSync(path(name), "utf8")),
      );
      expect([chainId, transactions.length, safe.version, safe.chainId, safe.transactions]).to.deep.equal([
        560048,
        2,
        "1.0",
        "560048",
        transactions,
      ]);
      for (const transaction of transactions) await (await signer.sendTransaction(transaction)).wait();
      expect(await deposited()).to.deep.equal(deposits.map(({ pubkey }) => pubkey));
      expect((await cli(args)).stderr).to.contain("txs.json already exists; nothing was written");
    });

    it("writes nothing for the wrong network or a wrong contract", async () => {
      const cases = [
        [["--network", "mainnet"], "5 problems found"],
        [["--chain-id", "1"], "Chain 1 is mainnet"],
        [["--rpc", anvil.url, "--batch-deposit", addressAt(5)], "is not a BatchDeposit"],
      ];
      for (const [flags, message] of cases) {
        const { code, stderr } = await cli(["build", "good.json", "--out", "never.json", ...flags]);
        expect([code, stderr.includes(message), existsSync(path("never.json"))], stderr).to.deep.equal([
          1,
          true,
          false,
        ]);
      }
    });
  });

  describe("send", () => {
    const send = (flags, input = "") =>
      cli(["send", "good.json", "--rpc", anvil.url, "--batch-deposit", batch, "--batch-size", "2", ...flags], {
        input,
        env: { STAKESIM_PRIVATE_KEY: KEY },
      });

    it("sends nothing without a yes, or on a chain whose fork it does not know", async () => {
      const { code, stdout } = await send(["--network", "hoodi"], "y\n");
      expect([code, stdout]).to.satisfy(
        () => code === 1 && stdout.includes("5 deposits of 160 ETH") && stdout.includes("in 3 transactions"),
      );
      expect((await send(["--yes"])).stderr).to.contain("Chain 31337 is not known by name");
      expect((await send(["--private-key-file", KEY])).stderr)
        .to.contain("64 hex digits")
        .and.not.to.contain(KEY);
      expect(await deposited()).to.deep.equal([]);
    });

    it("deposits nobody twice after an interruption, even with a transaction still pending", async () => {
      await provider.send("evm_setAutomine", [false]);
      const [{ to, data, value }] = buildDepositTransactions(deposits.slice(0, 2), { batchDeposit: batch });
      await signer.sendUncheckedTransaction({ to, data, value });
      expect((await send(["--network", "hoodi", "--yes"])).stderr).to.contain(
        "has a transaction that is not mined yet",
      );
      await provider.send("evm_mine", []);
      await provider.send("evm_setAutomine", [true]);

      expect((await send(["--network", "hoodi"], "yes\n")).stdout).to.match(
        /Leaving out 2 keys[^]*2 of 3: [^]*3 of 3: /,
      );
      expect(JSON.parse((await send(["--network", "hoodi", "--json"])).stdout)).to.deep.equal({
        ok: true,
        transactionHashes: [],
      });
      expect(await deposited()).to.deep.equal(deposits.map(({ pubkey }) => pubkey));
    });

    it("prints the hash first for an account of the node's, if that can sign without sending", async () => {
      const { stdout } = await send(["--network", "hoodi", "--yes", "--from", signer.address]);
      expect(stdout).to.match(/Broadcasting (0x\w{64}),.*\n2 of 5: .* in \1\n/);
    });

    it("tries again after a stranger's deposit, and stops after a thief's", async () => {
      const sendAround = (intruder) => {
        const request = async ({ method, params = [] }) => {
          if (method === "eth_sendTransaction") await depositDirectly(intruder.splice(0));
          return provider.send(method, params);
        };
        const { wallet } = viemClients({ request }, signer.address);
        return (list) =>
          collect(
            sendDeposits(wallet, {
              deposits: list,
              forkVersion: "0x10000910",
              depositContract: DEPOSIT_CONTRACT_ADDRESS,
              batchDeposit: batch,
              prior: [],
              fromBlock: 0n,
            }),
          );
      };
      expect(await sendAround(make({ startIndex: 9 }))(deposits.slice(0, 2))).to.have.length(1);
      await expect(
        sendAround(make({ startIndex: 3, withdrawalAddress: addressAt(666) }))(deposits.slice(2)),
      ).to.be.rejectedWith("already belongs to the credentials");
      expect(await deposited()).to.have.length(4);
    });
  });
});
