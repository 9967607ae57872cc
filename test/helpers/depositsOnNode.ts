import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { addDepositsCommand } from "../../src/hosts/cli/deposits";
import { describeError } from "../../src/hosts/cli/print";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../src/chains/ethereum";
import { startEthereumNode } from "./node";
import { ROOT, scratch } from "./processes";
import { startProxy } from "./servers";

const KEY = "ac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";

/** The files of vectors/mistakes, and a stakesim node to send them to. Each test is undone. */
export function depositsOnNode() {
  const path = scratch();
  let node, snapshot, batch;
  const proxies = [];
  /** In this process, as each new one takes half a second. Gives all that it prints, and its exit code. */
  const cli = async (line) => {
    const [lines, { log, error }, cwd] = [[], console, process.cwd()];
    const program = new Command().exitOverride();
    addDepositsCommand(program);
    console.log = console.error = (text) => void lines.push(text);
    process.chdir(path());
    await program.parseAsync(["deposits", ...line.split(" ")], { from: "user" }).catch((thrown) => {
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

  before(async () => {
    cpSync(join(ROOT, "test/vectors/mistakes"), path(), { recursive: true });
    write("key.txt", KEY);
    node = await startEthereumNode();
    batch = node.contracts.batchDeposit;
  });
  beforeEach(async () => (snapshot = await node.send("evm_snapshot")));
  afterEach(() => node.send("evm_revert", snapshot));
  after(async () => {
    for (const server of proxies) server.close();
    await node.stop();
  });

  const state = { cli, path, proxies, proxy, send, staked, write };
  before(() => Object.assign(state, { batch, node }));
  return state as typeof state & { batch; node };
}
