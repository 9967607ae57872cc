const { spawn, spawnSync } = require("node:child_process");
const { simulate } = require("stakesim");
const { delegate, parseSei } = require("stakesim/sei");
const { createWalletClient, custom } = require("viem");

const ANVIL = `@foundry-rs/anvil-${process.platform}-${process.arch.replace("x64", "amd64")}/bin/anvil`;
const staker = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266";
const nodes = [];

function startAnvil() {
  const node = spawn(require.resolve(ANVIL), ["--port", "0"]);
  nodes.push(node);
  return new Promise((resolve) =>
    node.stdout.on("data", (text) => {
      const [, host] = /Listening on (\S+)/.exec(text) ?? [];
      if (host) resolve(`http://${host}`);
    }),
  );
}

/** Another simulator stands in for the live chain. */
async function startChain() {
  const url = await startAnvil();
  const chain = await simulate(url, { sei: true });
  const { operatorAddress: validator } = await chain.sei.addValidator();
  const wallet = createWalletClient({ account: staker, transport: custom(chain.provider) });
  await delegate(wallet, { validator, amount: parseSei("100") });
  await chain.sei.reward(validator, parseSei("1"));
  return url;
}

async function main() {
  const [rpcUrl, anvilUrl] = [await startChain(), await startAnvil()];
  // #region import
  const { sei } = await simulate(anvilUrl, { profile: "sei" });
  await sei.importState({ rpcUrl, accounts: [staker] });
  const flags = ["--fork-url", anvilUrl, "--no-storage-caching", "--match-contract", "SeiImported"];
  process.exitCode = spawnSync("forge", ["test", ...flags], { stdio: "inherit" }).status ?? 1;
  // #endregion
}

void main().finally(() => nodes.forEach((node) => node.kill()));
