import { availableParallelism } from "node:os";
import "@nomicfoundation/hardhat-toolbox";
import type { HardhatUserConfig, SolcUserConfig } from "hardhat/types";
import { SOLC_VERSION } from "./scripts/build/compiler";
import "./scripts/build/generate";
import "./scripts/demo/task";
import { explorers, networks } from "./scripts/networks";
import "./scripts/replay";
import "./src/hardhat";

function compiler(evmVersion: string): SolcUserConfig {
  return { version: SOLC_VERSION, settings: { evmVersion, optimizer: { enabled: true, runs: 10_000 } } };
}

const config: HardhatUserConfig = {
  solidity: {
    compilers: [compiler("cancun")],
    // Fenine does not say which EVM it runs.
    overrides: { "contracts/fenine/NFTPassport.sol": compiler("paris") },
  },
  networks,
  ...explorers,
  mocha: { timeout: 300_000, jobs: availableParallelism() },
};

export default config;
