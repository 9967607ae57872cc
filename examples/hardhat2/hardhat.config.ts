import { type HardhatUserConfig, subtask } from "hardhat/config";
import base from "./base.config";

// Not needed for stakesim: it takes the compiler from npm rather than download it.
subtask("compile:solidity:solc:get-build", async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version: "0.8.28",
  longVersion: "0.8.28",
}));

const config: HardhatUserConfig = {
  ...base,
  stakesim: { ...base.stakesim, sei: { unbondingTime: 60 }, avalanche: true },
};

export default config;
