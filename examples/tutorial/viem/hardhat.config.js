require("@nomicfoundation/hardhat-viem");
require("stakesim/hardhat");

module.exports = {
  solidity: "0.8.28",
  stakesim: { profile: "monad" },
};
