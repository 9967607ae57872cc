import assert from "node:assert/strict";
import { it } from "node:test";
import { network } from "hardhat";
import { MONAD_STAKING_ABI as abi, MONAD_STAKING_CONTRACT_ADDRESS as address } from "stakesim/monad";
import { getContract, parseEther } from "viem";

it("stake can leave only once it is active", async () => {
  const { viem, stakesim } = await network.create();
  const [client] = await viem.getWalletClients();
  const staking = getContract({ abi, address, client });
  const amount = parseEther("100");

  await staking.write.delegate([1n], { value: amount });
  await assert.rejects(staking.write.undelegate([1n, amount, 0]), /insufficient stake/);

  await stakesim.monad.nextEpoch();
  await staking.write.undelegate([1n, amount, 0]);
});
