const { expect } = require("chai");
const { network, stakesim } = require("hardhat");

it("passes epochs, and takes them back with a snapshot", async () => {
  const { monad } = stakesim;
  const { epoch: start } = await monad.epoch();
  const snapshot = await network.provider.send("evm_snapshot");

  await monad.advanceEpochs(10);
  expect((await monad.epoch()).epoch).to.equal(start + 10n);

  await network.provider.send("evm_revert", [snapshot]);
  expect((await monad.epoch()).epoch).to.equal(start);
});
