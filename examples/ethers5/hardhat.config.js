require("@nomiclabs/hardhat-ethers");
require("@nomicfoundation/hardhat-chai-matchers");
require("hardhat-deploy");
require("stakesim/hardhat");

module.exports = { solidity: "0.8.28", namedAccounts: { deployer: 0 } };
