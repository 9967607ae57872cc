// Not needed for stakesim: it takes the compiler from npm rather than download it.
require("hardhat/config").subtask("compile:solidity:solc:get-build", async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version: "0.8.28",
  longVersion: "0.8.28",
}));

module.exports = require("./hardhat.config");
