import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { Shell } from "./shell.mjs";

const ETH = 10n ** 18n;

describe("The manual's commands, on one node", () => {
  const shell = new Shell();
  const json = (name) => JSON.parse(shell.read(name));
  let node;

  before(async () => {
    const isReady = () => existsSync(join(shell.folder, "node.json")) && shell.read("node.json").endsWith("\n");
    await shell.start("start.sh", isReady);
    node = json("node.json");
  });
  after(() => shell.close());

  // The shell blocks this process, so a connection that is kept open would go stale.
  const headers = { "content-type": "application/json", connection: "close" };
  async function rpc(method, ...params) {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const { result, error } = await (await fetch(node.rpcUrl, { method: "POST", headers, body })).json();
    assert.equal(error, undefined);
    return result;
  }
  const balanceOf = async (address) => BigInt(await rpc("eth_getBalance", address, "latest"));
  const beacon = async (path) =>
    (await (await fetch(`${node.beaconUrl}/eth/v1/beacon/states/head/${path}`, { headers })).json()).data;

  it("calls controls and reads the Beacon API", () => {
    const printed = shell.paste("controls.sh");
    assert.equal(JSON.parse(printed.advance).result.epoch, 10);
    assert.equal(printed.bigint, "64000000000\n");
    assert.deepEqual(
      JSON.parse(printed.beacon).data.map(({ index }) => index),
      ["0", "1"],
    );
  });

  it("checks, builds and sends deposits", async () => {
    const printed = shell.paste("deposits.sh");
    assert.match(printed.check, /No problems found/);
    assert.match(printed["wrong-network"], /\[invalid_signature\][^]*It exited with 1\./);
    const [{ to, value }, ...others] = json("transactions.json").transactions;
    assert.deepEqual([to, BigInt(value), others], [node.contracts.batchDeposit, 64n * ETH, []]);
    assert.match(printed["co-sign"], /to the batch contract[^]*No problems found/);
    assert.match(printed.send, /Type yes[^]*All deposits are in/);
    for (const { pubkey } of json("deposit_data.json"))
      assert.equal((await rpc("stakesim_ethereum_advanceUntil", pubkey, "active_ongoing")).status, "active_ongoing");
  });

  it("builds deposits with the library, for new keys only", () => {
    assert.equal(shell.run("node deposits-library.mjs"), "0 of 2 keys are new.\n");
    assert.equal(
      shell.run("node make-deposits.mjs; node deposits-library.mjs"),
      `2 of 2 keys are new.\n${"32 ETH to 0x00000000219ab540356cBB839Cbe05303d7705Fa\n".repeat(2)}`,
    );
  });

  it("signs, checks, encrypts, decrypts and broadcasts an exit, and broadcasts a BLS change", async () => {
    const printed = shell.paste("exits.sh");
    await rpc("stakesim_ethereum_advanceSlots", 1);
    const { index, status } = await beacon(`validators/${json("validator.json").result[0].pubkey}`);
    assert.match(printed.check, /\[valid\]\n1 of 1 message verified/);
    assert.equal(json(`encrypted/exit-${index}.json`).crypto.kdf.function, "pbkdf2");
    assert.deepEqual(JSON.parse(printed.decrypt), json(`exits/exit-${index}.json`));
    assert.equal(status, "active_exiting");

    assert.match(printed.change, /BLS change: sent/);
    const { validator } = await beacon(`validators/${json("changes.json")[0].message.validator_index}`);
    assert.equal(validator.withdrawal_credentials, `0x01${node.accounts[0].slice(2).toLowerCase().padStart(62, "0")}`);
  });

  it("signs and checks an exit with the library", () => {
    assert.equal(shell.run("node exits-library.mjs"), "exit.json valid\n");
  });

  it("stakes through a provider's API, and meets an injected fault", () => {
    const printed = shell.paste("providers.sh");
    assert.match(printed.stake, /All deposits are in\.\nactive_ongoing\n$/);
    assert.equal(printed.fault, "attempt 1: 429\nattempt 2: 200\n");
  });

  it("exits the validator that Lido's oracle names", async () => {
    const held = await balanceOf(node.contracts.vault);
    const printed = shell.paste("ejector.sh");
    assert.match(printed.once, /The exit was sent \{"validatorIndex":"0"/);
    assert.equal(printed.withdraw, "withdrawal_done\n");
    assert.equal(((await balanceOf(node.contracts.vault)) - held) / ETH, 32n);
  });

  it("serves the ejector's health and metrics", async () => {
    const env = { HTTP_PORT: String(await freePort()) };
    await shell.start("ejector-service.sh", (printed) => printed.includes("The job is done"), env);
    const { watch } = shell.paste("ejector-watch.sh", env);
    assert.match(watch, /^\{"status":"ok"\}\n/);
    assert.match(watch, /exit_messages\{valid="true".*\} 1$/m);
  });
});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
