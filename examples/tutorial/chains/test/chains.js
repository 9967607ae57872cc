const { expect } = require("chai");
const { stakesim } = require("hardhat");

it("runs the named chains, and no others", async () => {
  expect(await stakesim.monad.validators()).to.have.length(5);
  expect(await stakesim.sei.validators()).to.have.length(3);
  await expect(stakesim.fenine.nextEpoch()).to.be.rejectedWith("The fenine simulator is switched off");
});
