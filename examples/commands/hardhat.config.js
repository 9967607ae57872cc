require("stakesim/hardhat");

// The provider sandbox makes RSA keys as it starts, which can be slow on a busy machine.
module.exports = { mocha: { timeout: 120_000 } };
