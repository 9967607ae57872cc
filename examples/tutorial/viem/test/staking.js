const { expect } = require("chai");
const { stakesim, viem } = require("hardhat");
const { MONAD_STAKING_ABI: abi, MONAD_STAKING_CONTRACT_ADDRESS: address } = require("stakesim/monad");
const { getContract, parseEther } = require("viem");

it("stake can leave only once it is active", async () => {
  const [client] = await viem.getWalletClients();
  const staking = getContract({ abi, address, client });
  const validator = await stakesim.monad.addValidator();
  const amount = parseEther("100");

  await staking.write.delegate([validator], { value: amount });
  await expect(staking.write.undelegate([validator, amount, 0])).to.be.refusedWith("insufficient stake");

  await stakesim.monad.advanceEpochs(2);
  await staking.write.undelegate([validator, amount, 0]);
});
