import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { Command } from "commander";
import { artifacts, ethers } from "hardhat";
import { blsChangeJson } from "../../../../../src/chains/ethereum/beacon/api/json";
import { resolveConfig } from "../../../../../src/chains/ethereum/beacon/config";
import { addDepositCommands } from "../../../../../src/hosts/cli/deposits";
import { describeError } from "../../../../../src/hosts/cli/print";
import {
  DEPOSIT_CONTRACT_ADDRESS,
  formatDeposits,
  generateDeposits,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "../../../../../src/chains/ethereum";
import { checkMessageFiles } from "../../../../../src/chains/ethereum/client/exits";
import { signBlsChange } from "../../../../../src/chains/ethereum/simulator/keys";
import { addressAt } from "../../../../helpers/chain";
import { clusterLock, MNEMONIC as mnemonic } from "../../../../helpers/deposits";
import { bundleCli, ROOT, scratch, startStakesimNode } from "../../../../helpers/processes";
import { startProxy } from "../../../../helpers/servers";

const KEY = "ac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";
const HOLESKYS = `0x${"42".repeat(20)}`;
const make = (options) => generateDeposits({ mnemonic, withdrawalAddress: addressAt(0xabc), ...options });

describe("Mistakes with stakesim deposits @process", () => {
  const path = scratch();
  let node, snapshot, batch;
  const proxies = [];
  /** In this process, as each new one takes half a second. Gives all that it prints, and its exit code. */
  const cli = async (line) => {
    const [lines, { log, error }, cwd] = [[], console, process.cwd()];
    const program = new Command().exitOverride();
    addDepositCommands(program);
    console.log = console.error = (text) => void lines.push(text);
    process.chdir(path());
    await program.parseAsync(line.split(" "), { from: "user" }).catch((thrown) => {
      lines.push(describeError(thrown));
      process.exitCode = 1;
    });
    lines.push(`exit ${process.exitCode ?? 0}`);
    process.exitCode = undefined;
    process.chdir(cwd);
    Object.assign(console, { log, error });
    return lines.join("\n");
  };
  const send = (line, rpc = node.rpcUrl) =>
    cli(
      `send ${line} --rpc ${rpc} --network hoodi --yes${line.includes("--from") ? "" : " --private-key-file key.txt"}`,
    );
  const staked = async () =>
    Number(BigInt(await node.send("eth_getBalance", DEPOSIT_CONTRACT_ADDRESS, "latest")) / 10n ** 18n);
  const write = (name, content) =>
    writeFileSync(path(name), typeof content === "string" ? content : JSON.stringify(content));
  /** `change` gets each request and its true result. */
  const proxy = async (change) => {
    const server = await startProxy(node.rpcUrl, async (call, pass) => {
      const answer = await pass(call);
      const result = await change(call.body, answer.json.result);
      return result?.status === 502
        ? result
        : { json: result === undefined ? answer.json : { ...answer.json, error: undefined, result } };
    });
    proxies.push(server);
    return server.url;
  };

  const withoutLogs = () => proxy(({ method }) => (method === "eth_getLogs" ? [] : undefined));
  /** A beacon node that answers these routes with an empty list. */
  const silentOn = async (routes) => {
    const server = await startProxy(node.beaconUrl, (call) =>
      routes.test(call.path) ? { json: { data: [] } } : undefined,
    );
    proxies.push(server);
    return server.url;
  };
  /** Further than the logs that are read beside a beacon node. */
  const leaveBehind = async (epochs) => {
    await node.send("hardhat_mine", "0x2100");
    await node.control("advanceEpochs", epochs);
  };

  before(async () => {
    cpSync(join(ROOT, "test/vectors/mistakes"), path(), { recursive: true });
    write("key.txt", KEY);
    node = await startStakesimNode(bundleCli(path()), "--chains", "ethereum", "--no-api");
    batch = node.contracts.batchDeposit;
  });
  beforeEach(async () => (snapshot = await node.send("evm_snapshot")));
  afterEach(() => node.send("evm_revert", snapshot));
  after(async () => {
    for (const server of proxies) server.close();
    await node.stop();
  });

  it("pays each key once when the logs lag and replies are lost, and prints the hash first", async () => {
    const faulty = await proxy(async ({ method }, result) => {
      if (method === "eth_sendRawTransaction") return { status: 502 };
      const newest = await node.send("eth_blockNumber");
      return method === "eth_getLogs" ? result.filter(({ blockNumber }) => blockNumber !== newest) : undefined;
    });
    const line = `two-deposits.json --batch-deposit ${batch} --batch-size 1`;
    expect(await send(line, faulty)).to.match(
      /Broadcasting (0x\w{64}).*\n.*reply was lost.*\n1 of 2: .* in \1\n[^]*2 of 2[^]*exit 0/,
    );
    expect(await send(line, faulty)).to.match(/Leaving out 2 keys[^]*nothing to send[^]*exit 0/);
    expect(await staked()).to.equal(64);
  });

  it("does not pass a stranger's key when old logs are pruned, and sees it with a beacon node", async () => {
    write("theirs.json", formatDeposits(make({ startIndex: 700, withdrawalAddress: addressAt(666) })));
    write("ours.json", formatDeposits(make({ startIndex: 700 })));
    await send("theirs.json");
    await node.send("hardhat_mine", "0x20");
    const pruned = await withoutLogs();
    expect(await send("ours.json", pruned)).to.match(/logs are incomplete[^]*exit 1/);
    expect(await cli(`check ours.json --rpc ${pruned} --beacon ${node.beaconUrl}`)).to.match(
      /key_has_other_credentials[^]*exit 1/,
    );
    expect(await staked()).to.equal(32);
  });

  it("takes no beacon node's silence for an unused key @heavy", async () => {
    write("early.json", formatDeposits(make({ startIndex: 710 })));
    write("top-up.json", formatDeposits(make({ startIndex: 710, amountGwei: 10n ** 9n })));
    write("theirs.json", formatDeposits(make({ startIndex: 711, withdrawalAddress: addressAt(666) })));
    write("ours.json", formatDeposits(make({ startIndex: 711 })));
    write("unused.json", formatDeposits(make({ startIndex: 712 })));
    await send("early.json");
    await node.control("advanceEpochs", 8);
    // The newest deposit then has a validator, whether the queue is whole or not.
    await send("theirs.json");
    await send("top-up.json --top-up");
    await node.send("hardhat_mine", "0x20");
    await node.control("advanceSlots", 1);
    const [pruned, noQueue] = [await withoutLogs(), await silentOn(/pending_deposits/)];
    expect(await send(`ours.json --beacon ${noQueue}`, pruned)).to.match(/queue does not account[^]*exit 1/);
    expect(await cli(`check ours.json --beacon ${noQueue}`)).to.contain("shows no pending deposits at all");

    await leaveBehind(8);
    for (const routes of [/validators/, /validators$/])
      expect(await send(`ours.json --beacon ${await silentOn(routes)}`)).to.match(/leaves out validator 0[^]*exit 1/);
    expect(await staked()).to.equal(65);
    // A queue that is truly empty is proved so, even from receipts.
    expect(await send(`unused.json --beacon ${node.beaconUrl}`, pruned)).to.match(/1 of 1[^]*exit 0/);
  });

  it("finds a deposit in the old logs, whatever its validator holds now @heavy", async () => {
    const [owner] = await node.send("eth_accounts");
    const large = (eth) =>
      make({ startIndex: 720, compounding: true, withdrawalAddress: owner, amountGwei: eth * 10n ** 9n });
    write("large.json", formatDeposits(large(100n)));
    write("more.json", formatDeposits(large(70n)));
    await send("large.json predeposit-1eth.json");
    await send("predeposit-31eth.json --top-up");
    await node.control("advanceEpochs", 300);
    const data = large(100n)[0].pubkey + ethers.toBeHex(50n * 10n ** 9n, 8).slice(2);
    await node.send("eth_sendTransaction", { from: owner, to: WITHDRAWAL_REQUEST_ADDRESS, value: "0x10", data });
    await leaveBehind(300);
    const beacon = `--beacon ${node.beaconUrl}`;
    for (const line of ["large.json", "large.json --top-up", "predeposit-1eth.json", "predeposit-31eth.json --top-up"])
      expect(await send(`${line} ${beacon}`), line).to.match(/nothing to send[^]*exit 0/);
    expect(await send(`large.json ${beacon}`, await withoutLogs())).to.match(/holds 50.*lacks the old logs[^]*exit 1/);
    expect(await send(`more.json --top-up ${beacon}`)).to.match(/1 top-up of 70 ETH[^]*exit 0/);
    expect(await staked()).to.equal(202);
  });

  it("reports only the transactions that outlast a reorganisation", async () => {
    const before = [await node.send("evm_snapshot")];
    const reorganising = await proxy(async ({ method }, result) => {
      if (method !== "eth_getTransactionReceipt" || !result || before.length === 0) return;
      await node.send("evm_revert", before.pop());
      await node.send("hardhat_mine", "0x2");
    });
    expect(await send("two-deposits.json", reorganising)).to.match(
      /1 of 2: .* in (0x\w+)\nA reorganisation has dropped \1[^]*1 of 2[^]*2 of 2.*\nAll deposits are in.\nexit 0/,
    );
    expect(await staked()).to.equal(64);
  });

  it("refuses a public network's node whose newest block is old", async () => {
    const stale = await proxy(
      ({ method }, result) =>
        ({ eth_chainId: "0x88bb0", web3_clientVersion: "Geth", eth_getBlockByNumber: { ...result, timestamp: "0x1" } })[
          method
        ],
    );
    expect(await send("two-deposits.json", stale)).to.match(/has fallen behind[^]*exit 1/);
  });

  it("says how to send 31 ETH after a pre-deposit, and sends it once", async () => {
    const from = `--from ${(await node.send("eth_accounts"))[0]}`;
    expect(await send(`predeposit-1eth.json ${from}`)).to.match(/less than the 32 ETH[^]*exit 0/);
    expect(await send(`predeposit-31eth.json ${from}`)).to.match(/holds 1 ETH already[^]*add --top-up\nexit 1/);
    expect(await send(`predeposit-31eth.json ${from} --top-up`)).to.match(/1 top-up of 31 ETH[^]*exit 0/);
    await send(`predeposit-31eth.json ${from} --top-up`);
    expect(await staked()).to.equal(32);
  });

  it("does not top up again when only a balance tells of the first time", async () => {
    await send("predeposit-1eth.json");
    await node.control("advanceEpochs", 8);
    await send("predeposit-31eth.json --top-up");
    await node.send("hardhat_mine", "0x20");
    await node.control("advanceSlots", 1);
    const [pruned, noQueue] = [await withoutLogs(), await silentOn(/pending_deposits/)];
    expect(await send(`predeposit-31eth.json --top-up --beacon ${noQueue}`, pruned)).to.contain("does not account");
    await node.control("advanceEpochs", 8);
    const again = await send(`predeposit-31eth.json --top-up --beacon ${node.beaconUrl}`, pruned);
    expect([again, await staked()]).to.satisfy(([text, eth]) => /may be a part[^]*exit 1/.test(text) && eth === 32);
  });

  it("knows a top-up from a lost deposit, and a validator that has exited", async () => {
    const beacon = `--beacon ${node.beaconUrl}`;
    expect(await cli(`check top-up-calldata.txt ${beacon}`)).to.match(/can only top up[^]*exit 1/);
    await send("two-deposits.json key-800-exited.json");
    expect(await cli(`check top-up-calldata.txt ${beacon}`)).to.match(/1 top-up of 8 ETH .* 0x1{40}[^]*exit 0/);
    expect(await send(`top-up-calldata.txt --top-up --batch-deposit ${batch}`)).to.match(/exit 0/);
    expect(await staked()).to.equal(104);

    const pubkey = `0x${JSON.parse(readFileSync(path("key-800-exited.json"), "utf8"))[0].pubkey}`;
    await node.control("advanceUntil", pubkey, "active_ongoing");
    await node.control("advanceEpochs", 256);
    const owner = `0x${"11".repeat(20)}`;
    await node.send("hardhat_impersonateAccount", owner);
    await node.send("hardhat_setBalance", owner, ethers.toQuantity(10n ** 18n));
    const data = `${pubkey}${"00".repeat(8)}`;
    await node.send("eth_sendTransaction", {
      from: owner,
      to: WITHDRAWAL_REQUEST_ADDRESS,
      value: "0x1",
      data,
    });
    await node.control("advanceUntil", pubkey, "withdrawal_done");
    expect(await cli(`check key-800-exited.json ${beacon}`)).to.match(/has exited[^]*exit 1/);
  });

  it("sends a batch whose estimate passes the gas cap @heavy", async () => {
    write("many.json", formatDeposits(make({ count: 250 })));
    expect(await send(`many.json --batch-deposit ${batch}`)).to.match(/in 1 transaction[^]*250 of 250[^]*exit 0/);
    expect(await staked()).to.equal(8000);
  });

  it("shows where build sends the money, and lets co-signers check it", async () => {
    expect(await cli(`build two-deposits.json --deposit-contract ${HOLESKYS}`)).to.match(
      /of holesky, but .* for hoodi[^]*exit 1/,
    );
    expect(await cli("build two-deposits.json --safe s.json --out o.json")).to.contain(
      `on chain 560048 (hoodi) to the deposit contract ${DEPOSIT_CONTRACT_ADDRESS}`,
    );
    write("changed.json", readFileSync(path("s.json"), "utf8").replace(DEPOSIT_CONTRACT_ADDRESS, HOLESKYS));
    expect(await cli("check s.json")).to.match(/pay 2 deposits of 64 ETH to the deposit contract 0x0+219a[^]*exit 0/);
    expect(await cli("check changed.json")).to.match(/checksum_mismatch[^]*wrong_recipient[^]*exit 1/);
  });

  it("refuses a withdrawal address that a node shows to be a dead end", async () => {
    await node.send("hardhat_setCode", addressAt(0xabc), "0x60f100");
    write(
      "dead.json",
      formatDeposits([
        ...make({}),
        ...make({ startIndex: 1, withdrawalAddress: batch }),
        ...make({ startIndex: 2, withdrawalAddress: node.contracts.vault }),
      ]),
    );
    expect(await cli(`check dead.json --rpc ${node.rpcUrl}`)).to.match(
      /no way to send ether.*\n.*is a BatchDeposit.*\n2 problems/,
    );
  });

  it("refuses the vault's neighbours, Lido's without a node and any copy with one", async () => {
    const copies = {
      StandaloneLocator: "no way to send",
      StandaloneRouter: "no way to send",
      GatewaySetup: "set-up contract",
      NFTPassport: "no way to send",
      TriggerableWithdrawalsGateway: "a withdrawals gateway",
      ExitBusMock: "an exit bus",
      StakingRouterMock: "a staking router",
    };
    write("near.json", formatDeposits(make({})));
    for (const [name, what] of Object.entries(copies)) {
      await node.send("hardhat_setCode", addressAt(0xabc), (await artifacts.readArtifact(name)).deployedBytecode);
      expect(await cli(`check near.json --rpc ${node.rpcUrl}`), name)
        .to.contain(what)
        .and.contain("exit 1");
    }
    write("lido.json", formatDeposits(make({ withdrawalAddress: "0xDC00116a0D3E064427dA2600449cfD2566B3037B" })));
    expect(await cli("check lido.json")).to.match(/Lido's withdrawals gateway[^]*exit 1/);
    write("lido.json", formatDeposits(make({ withdrawalAddress: "0xb9d7934878b5fb9610b3fe8a5e441e8fad7e293f" })));
    expect(await cli("check lido.json")).to.contain("exit 0");
  });

  it("holds the address of a BLS change to the same checks", async () => {
    await node.control("addValidators", { active: true });
    const { index, pubkey, withdrawalCredentials } = (await node.control("validators")).at(-1);
    const verdictOn = async (address, rpcUrl?) => {
      write(
        "change.json",
        blsChangeJson(signBlsChange(resolveConfig("test", { network: "hoodi" }), index, index, address.toLowerCase())),
      );
      const { blsChanges } = await checkMessageFiles([path("change.json")], { beaconUrl: node.beaconUrl, rpcUrl });
      return blsChanges[0].reason ?? blsChanges[0].verdict;
    };
    expect(await verdictOn(pubkey.slice(0, 42))).to.contain("part of the validator's public key");
    expect(await verdictOn(`0x${withdrawalCredentials.slice(26)}`)).to.contain("part of the old 0x00 credentials");
    expect(await verdictOn(batch, node.rpcUrl)).to.contain("a BatchDeposit");
    expect(await verdictOn(node.contracts.gateway, node.rpcUrl)).to.contain("a withdrawals gateway");
    expect(await verdictOn(node.contracts.vault, node.rpcUrl)).to.equal("valid");
    const elsewhere = await proxy(({ method }) => (method === "eth_chainId" ? "0x1" : undefined));
    await expect(verdictOn(batch, elsewhere)).to.be.rejectedWith("is on chain 1");
  });

  it("shows GNO as GNO, and builds none", async () => {
    expect(await cli("check gnosis-1-gno.json")).to.match(/^1 deposit of 1 GNO for gnosis[^]*exit 0/);
    expect(await cli("build chiado.json")).to.match(/chiado, which stakes GNO, a token[^]*exit 1/);
    expect(await send("gnosis-1-gno.json")).to.match(/GNO, a token[^]*exit 1/);
  });

  it("takes one of a Charon cluster's amounts, once, from all its nodes' folders", async () => {
    const [small, whole] = [1n, 32n].map((eth) => make({ count: 2, amountGwei: eth * 10n ** 9n }));
    for (const folder of ["cluster/node0", "cluster/node1"]) {
      mkdirSync(path(folder), { recursive: true });
      write(`${folder}/cluster-lock.json`, clusterLock(small, whole));
      write(`${folder}/deposit-data-1eth.json`, formatDeposits(small));
      write(`${folder}/deposit-data.json`, formatDeposits(whole));
    }
    expect(await send("cluster")).to.match(/1 ETH, 32 ETH. Choose with --amount\nexit 1/);
    expect(await send("cluster --amount 32")).to.match(/exit 0/);
    expect(await staked()).to.equal(64);
  });
});
