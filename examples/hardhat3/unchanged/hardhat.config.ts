import base from "../hardhat.config.js";

// The same project, in the forms that compare.js chooses among.
const { PLUGIN, FORK } = process.env;

export default {
  plugins: base.plugins?.filter(({ id }) => PLUGIN || id !== "stakesim"),
  solidity: base.solidity,
  paths: { sources: "unchanged/contracts", artifacts: "unchanged/artifacts", cache: "unchanged/cache" },
  networks: FORK ? { default: { type: "edr-simulated", forking: { url: FORK } } } : {},
};
