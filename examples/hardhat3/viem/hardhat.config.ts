import testRunner from "@nomicfoundation/hardhat-node-test-runner";
import hardhatViem from "@nomicfoundation/hardhat-viem";
import { defineConfig } from "hardhat/config";
import stakesim from "stakesim/hardhat";

export default defineConfig({
  plugins: [hardhatViem, testRunner, stakesim],
  solidity: "0.8.30",
  stakesim: { profile: "monad" },
});
