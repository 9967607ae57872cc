import hardhatEthers from "@nomicfoundation/hardhat-ethers";
import hardhatMocha from "@nomicfoundation/hardhat-mocha";
import { defineConfig } from "hardhat/config";
import stakesim from "stakesim/hardhat";

export default defineConfig({
  plugins: [hardhatEthers, hardhatMocha, stakesim],
  solidity: "0.8.30",
  stakesim: { profile: "monad" },
});
