import type { HardhatUserConfig } from "hardhat/config";
import base from "./hardhat.config";

// An ordinary Hardhat network with no profile, for the tests in test-plain/.
const config: HardhatUserConfig = {
  ...base,
  paths: { tests: "test-plain" },
  stakesim: { sei: true, fenine: { epochBlocks: 200 }, ethereum: true, avalanche: true },
};

export default config;
