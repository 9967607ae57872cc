const { expect } = require("chai");
const { network, stakesim } = require("hardhat");
const { MONAD_STAKING_ABI, MONAD_STAKING_CONTRACT_ADDRESS } = require("stakesim/monad");
const { encodeFunctionData } = require("viem");

it("stakes, with the gas reporter on", async () => {
  const [from] = await network.provider.send("eth_accounts");
  const send = (functionName, args, value) => {
    const data = encodeFunctionData({ abi: MONAD_STAKING_ABI, functionName, args });
    return network.provider.send("eth_sendTransaction", [{ from, to: MONAD_STAKING_CONTRACT_ADDRESS, data, value }]);
  };
  await send("delegate", [1n], "0xde0b6b3a7640000");
  await expect(send("undelegate", [1n, 10n ** 18n, 0])).to.be.refusedWith("still pending");
  await stakesim.monad.nextEpoch();
  await send("undelegate", [1n, 10n ** 18n, 0]);
});
