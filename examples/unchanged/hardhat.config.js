// One project in several forms, which compare.test.js chooses among.
const { LIBRARY = "ethers", PLUGIN, FORK, PROFILE } = process.env;

require(LIBRARY === "viem" ? "@nomicfoundation/hardhat-toolbox-viem" : "@nomicfoundation/hardhat-toolbox");
if (PLUGIN) require("stakesim/hardhat");

// It takes the compiler from npm rather than download it.
require("hardhat/config").subtask("compile:solidity:solc:get-build", async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version: "0.8.28",
  longVersion: "0.8.28",
}));

module.exports = {
  solidity: "0.8.28",
  networks: { hardhat: FORK ? { forking: { url: FORK } } : {} },
  ...(PROFILE && { stakesim: { profile: PROFILE } }),
  gasReporter: { enabled: true, offline: true, noColors: true, reportPureAndViewMethods: true },
};
