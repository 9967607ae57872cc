import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { config } from "hardhat";
import { median, milliseconds, ms, type Row } from "./report";

// In small JavaScript projects that load dist/, as a user's would, each with and without the plugin.

const RUNS = 9;
const FOLDER = join(config.paths.cache, "bench");

const ONE_TEST = `it("runs", () => require("hardhat").ethers.provider.getBlockNumber());`;

// Both providers live in one process and take turns, so that the machine's drift hits them alike.
const TRANSFERS = `
const hre = require("hardhat");
const { HardhatEthersProvider } = require("@nomicfoundation/hardhat-ethers/internal/hardhat-ethers-provider");
const { createProvider } = require("hardhat/internal/core/providers/construction");
(async () => {
  const providers = [await createProvider(hre.config, "hardhat", hre.artifacts), hre.network.provider];
  const signers = await Promise.all(providers.map((provider) => new HardhatEthersProvider(provider, "hardhat").getSigner()));
  const to = signers[0].address;
  // Adds 1 to a slot.
  const counter = "0x" + "c0".repeat(20);
  for (const provider of providers) await provider.send("hardhat_setCode", [counter, "0x5f546001015f55"]);
  // Reverts with four bytes, as a custom error does.
  const reverter = "0x" + "fd".repeat(20);
  for (const provider of providers) await provider.send("hardhat_setCode", [reverter, "0x60045ffd"]);
  const snapshots = await Promise.all(providers.map((provider) => provider.send("evm_snapshot")));
  const ways = {
    // What loadFixture does.
    fixture: async (side) => {
      await providers[side].send("evm_revert", [snapshots[side]]);
      snapshots[side] = await providers[side].send("evm_snapshot");
    },
    revert: (side) => signers[side].sendTransaction({ to: reverter, data: "0x01" }).then(() => process.exit(1), () => {}),
    ethers: async (side) => (await signers[side].sendTransaction({ to, value: 1 })).wait(),
    contract: async (side) => (await signers[side].sendTransaction({ to: counter, data: "0x01" })).wait(),
    raw: (side) => providers[side].send("eth_sendTransaction", [{ from: to, to, value: "0x1" }]),
  };
  const times = {};
  for (const [name, send] of Object.entries(ways)) {
    times[name] = [[], []];
    for (let round = 0; round < 600; round++) {
      const start = performance.now();
      for (let i = 0; i < 5; i++) await send(round % 2);
      times[name][round % 2].push((performance.now() - start) / 5);
    }
  }
  console.log(JSON.stringify(times));
})();`;

function project(name: string, plugin: string): (...args: string[]) => string {
  const cwd = join(FOLDER, name);
  mkdirSync(join(cwd, "test"), { recursive: true });
  writeFileSync(
    join(cwd, "hardhat.config.js"),
    `require("@nomicfoundation/hardhat-ethers"); require("@nomicfoundation/hardhat-chai-matchers"); ${plugin} module.exports = { solidity: "0.8.30" };`,
  );
  writeFileSync(join(cwd, "test/one.js"), ONE_TEST);
  writeFileSync(join(cwd, "transfers.js"), TRANSFERS);
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !key.startsWith("HARDHAT_")));
  return (...args) =>
    execFileSync(
      process.execPath,
      [require.resolve("hardhat/internal/cli/bootstrap"), ...args, "--no-compile", "--config", "hardhat.config.js"],
      {
        cwd,
        env,
        encoding: "utf8",
      },
    );
}

export async function* pluginRows(): AsyncGenerator<Row> {
  const bare = project("bare", "");
  const plugged = project(
    "plugged",
    `require(${JSON.stringify(join(config.paths.root, "dist/cjs/src/hosts/hardhat2"))});`,
  );

  const runs: [number, number][] = [];
  for (let run = 0; run < RUNS; run++)
    runs.push([await milliseconds(() => bare("test")), await milliseconds(() => plugged("test"))]);
  const added = median(runs.map(([without, withPlugin]) => withPlugin - without));
  yield {
    name: "Added to a test run, four chains",
    measured: ms(added),
    baseline: `${ms(median(runs.map(([without]) => without)))} without`,
    target: "300 ms",
    met: added <= 300,
  };

  const times = JSON.parse(plugged("run", "transfers.js")) as Record<
    "ethers" | "raw" | "contract" | "fixture" | "revert",
    [number[], number[]]
  >;
  const ratioOf = (way: keyof typeof times): number =>
    median(times[way][1].map((time, round) => time / (times[way][0][round] ?? NaN)));
  const baselineOf = (way: keyof typeof times): string => `${ms(median(times[way][0]))} without`;

  for (const [way, name] of [
    ["ethers", "a plain transaction, through ethers"],
    ["raw", "a plain transaction, as one bare request"],
    ["contract", "the smallest contract call, through ethers"],
  ] as const) {
    const percent = 100 * (ratioOf(way) - 1);
    yield {
      name: `Added to ${name}`,
      measured: `${percent.toFixed(0)}%`,
      baseline: baselineOf(way),
      target: "10%",
      met: percent <= 10,
    };
  }
  for (const [way, name, target] of [
    ["fixture", "A revert to a snapshot and a new snapshot, as in loadFixture", 1.5],
    ["revert", "An ordinary revert, through ethers", 1.8],
  ] as const) {
    const ratio = ratioOf(way);
    yield {
      name,
      measured: `${ratio.toFixed(2)} times`,
      baseline: baselineOf(way),
      target: `${target} times`,
      met: ratio <= target,
    };
  }
  rmSync(FOLDER, { recursive: true });
}
