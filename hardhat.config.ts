import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import "@nomicfoundation/hardhat-toolbox";
import type { HardhatUserConfig, SolcUserConfig } from "hardhat/types";
import { SOLC_VERSION } from "./scripts/build/compiler";
import "./scripts/build/generate";
import "./scripts/demo/task";
import { explorers, networks } from "./scripts/build/networks";
import "./scripts/check/replay";
import "./scripts/check/testFiles";
import "./src/hosts/hardhat2";

const ETHEREUM = readdirSync(join(__dirname, "contracts/ethereum"))
  .filter((name) => name.endsWith(".sol"))
  .map((name) => `contracts/ethereum/${name}`);

function compiler(evmVersion: string, more: object = {}): SolcUserConfig {
  return { version: SOLC_VERSION, settings: { evmVersion, optimizer: { enabled: true, runs: 10_000 }, ...more } };
}

const config: HardhatUserConfig = {
  solidity: {
    compilers: [compiler("cancun")],
    overrides: {
      // Fenine does not say which EVM it runs.
      "contracts/fenine/NFTPassport.sol": compiler("paris"),
      // Spelling out a default builds them apart, so that Ignition does not read and store the mocks' build with theirs.
      ...Object.fromEntries(ETHEREUM.map((path) => [path, compiler("cancun", { metadata: { bytecodeHash: "ipfs" } })])),
    },
  },
  networks,
  ...explorers,
  mocha: { timeout: 300_000, jobs: availableParallelism() },
};

export default config;
