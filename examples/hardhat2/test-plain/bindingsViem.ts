import { expect } from "chai";
import { network, stakesim } from "hardhat";
import { SEI_STAKING_ABI, SEI_STAKING_ADDRESS } from "stakesim/sei";
import { createWalletClient, custom, getContract, parseEther } from "viem";

it("viem calls Sei's staking precompile with types", async () => {
  const client = createWalletClient({ transport: custom(network.provider) }); // Any client of viem 2.
  const [account] = await client.getAddresses();
  const { operatorAddress } = await stakesim.sei.addValidator();

  const staking = getContract({ address: SEI_STAKING_ADDRESS, abi: SEI_STAKING_ABI, client });
  await staking.write.delegate([operatorAddress], { value: parseEther("10"), account, chain: null });
  const { balance } = await staking.read.delegation([account, operatorAddress]);
  expect(balance.amount).to.equal(10_000_000n); // In usei, a millionth of a SEI.
});
