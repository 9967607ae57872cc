import "@nomicfoundation/hardhat-toolbox";
import "stakesim/hardhat";
import type { HardhatUserConfig } from "hardhat/config";

const config: HardhatUserConfig = {
  solidity: "0.8.28",
  stakesim: { profile: "monad" },
};

export default config;
