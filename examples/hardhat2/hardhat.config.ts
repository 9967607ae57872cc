import "@nomicfoundation/hardhat-toolbox";
import "stakesim/hardhat";
import { type HardhatUserConfig, subtask } from "hardhat/config";

// Not needed for stakesim: it takes the compiler from npm rather than download it.
subtask("compile:solidity:solc:get-build", async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version: "0.8.28",
  longVersion: "0.8.28",
}));

const config: HardhatUserConfig = {
  solidity: "0.8.28",
  stakesim: { profile: "monad", sei: { unbondingTime: 60 }, avalanche: true },
};

export default config;
