const { expect } = require("chai");
const { ethers, stakesim } = require("hardhat");
const { MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS } = require("stakesim/monad");

it("says why Monad refused a call", async () => {
  const staking = await ethers.getContractAt(MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS);
  const delegateTooLittle = () => staking.delegate(1, { value: 5 });

  await expect(delegateTooLittle()).to.be.refusedWith("delegation is too small");
  await expect(delegateTooLittle()).to.be.refusedWith(/minimum is \d+ gwei/);

  const error = await delegateTooLittle().catch((thrown) => thrown);
  expect(await stakesim.reasonOf(error)).to.equal(
    "Monad delegate: delegation is too small (5 wei; the minimum is 1 gwei)",
  );
});
