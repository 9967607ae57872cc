import "../../src/hosts/hardhat2";

// For `hardhat node` with the plugin alone. The project's other plugins and its build take seconds to load.
export default {
  solidity: "0.8.30",
  paths: { artifacts: "../../cache/node/artifacts", cache: "../../cache/node/cache" },
};
