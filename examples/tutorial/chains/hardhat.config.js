require("@nomicfoundation/hardhat-toolbox");
require("stakesim/hardhat");

module.exports = {
  solidity: "0.8.28",
  stakesim: { monad: { validators: 5 }, sei: true },
};
