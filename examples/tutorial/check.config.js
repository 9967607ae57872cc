// The tutorial's config, in the forms that check/pages.js chooses among.
const config = require("./hardhat.config");

const { SOURCES = "contracts", NO_PROFILE } = process.env;

// Not needed for stakesim: it takes the compiler from npm rather than download it.
// #region compiler
require("hardhat/config").subtask("compile:solidity:solc:get-build", async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version: "0.8.28",
  longVersion: "0.8.28",
}));
// #endregion

// Both folders have a contract named Pool.
const paths = { sources: SOURCES, artifacts: `artifacts/${SOURCES}`, cache: `cache/${SOURCES}` };

module.exports = { ...config, paths, ...(NO_PROFILE && { stakesim: {} }) };
