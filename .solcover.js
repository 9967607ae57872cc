const { join } = require("node:path");
const utils = require("solidity-coverage/plugins/resources/plugin.utils");

// The mocks also run in the plugin's own requests, which it otherwise keeps from other plugins.
process.env.STAKESIM_COVER_MOCKS = "1";

// solidity-coverage instruments one folder, and has no setting for a second.
const { assembleFiles } = utils;
utils.assembleFiles = (config, skipFiles) => {
  const [contracts, mocks] = [config.contractsDir, join(__dirname, "mocks")].map((contractsDir) =>
    assembleFiles({ ...config, contractsDir }, skipFiles),
  );
  return { targets: [...contracts.targets, ...mocks.targets], skipped: [] };
};

module.exports = {
  // For the ABI coder, whose unoptimised code makes a run several times as long.
  configureYulOptimizer: true,
  istanbulReporter: ["text", "html", "json-summary"],
  // Instrumented code costs more gas and runs far slower, and other processes and networks are not counted.
  mocha: { grep: /@gas|@heavy|@process|Sei: pagination/, invert: true },
};
