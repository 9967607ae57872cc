import assert from "node:assert/strict";
import { it } from "node:test";
import { network } from "hardhat";
import * as sdk from "stakesim/avalanche";
import { parseEther } from "viem";

it("the vault's stake comes back with a reward", async () => {
  const { viem, stakesim } = await network.create();
  const { avalanche } = stakesim;
  const [walletClient] = await viem.getWalletClients();
  const clients = { walletClient, publicClient: await viem.getPublicClient(), ...(await avalanche.connection()) };
  const validator = { ...clients, ...(await avalanche.createNode()) };
  const owner = { threshold: 1, addresses: [clients.pChainSigner.pChainAddress] };

  // Stake 25 of the vault's 10,000 coins, and prepay 0.1 AVAX of the validator's fee on the P-Chain.
  const stake = { stakeAmount: parseEther("25"), remainingBalanceOwner: owner, disableOwner: owner };
  const initiateTxHash = await sdk.initiateValidatorRegistration({ ...validator, ...stake });
  await sdk.completeValidatorRegistration({ ...validator, initiateTxHash, initialBalance: 100_000_000n });
  await assert.rejects(sdk.initiateValidatorRemoval(validator), /reverted: MinStakeDurationNotPassed/);

  const test = await viem.getTestClient();
  await test.increaseTime({ seconds: 86_400 });
  await test.mine({ blocks: 1 });
  await sdk.submitUptimeProof(validator);
  const initiateRemovalTxHash = await sdk.initiateValidatorRemoval(validator);
  await sdk.completeValidatorRemoval({ ...clients, initiateRemovalTxHash });

  // 5% a year on 25 coins, for a day and a few seconds, less 15% in fees.
  const { pool } = await avalanche.vaultBooks();
  assert.ok(pool > parseEther("10000.00291") && pool < parseEther("10000.00292"));
});
