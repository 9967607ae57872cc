// #region quickstart
import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { network, stakesim } from "hardhat";
import * as sdk from "stakesim/avalanche";
import { createPublicClient, createWalletClient, custom, parseEther } from "viem";

const { avalanche } = stakesim;

async function connect() {
  const transport = custom(network.provider, { retryCount: 0 });
  const [account] = await createWalletClient({ transport }).getAddresses();
  const walletClient = createWalletClient({ account, transport });
  return { walletClient, publicClient: createPublicClient({ transport }), ...(await avalanche.connection()) };
}

it("the vault's stake comes back with a reward", async () => {
  const clients = await connect();
  const validator = { ...clients, ...(await avalanche.createNode()) };
  const owner = { threshold: 1, addresses: [clients.pChainSigner.pChainAddress] };

  // Stake 25 of the vault's 10,000 coins, and prepay 0.1 AVAX of the validator's fee on the P-Chain.
  const stake = { stakeAmount: parseEther("25"), remainingBalanceOwner: owner, disableOwner: owner };
  const initiateTxHash = await sdk.initiateValidatorRegistration({ ...validator, ...stake });
  await sdk.completeValidatorRegistration({ ...validator, initiateTxHash, initialBalance: 100_000_000n });
  await expect(sdk.initiateValidatorRemoval(validator)).to.be.rejectedWith("MinStakeDurationNotPassed");

  await time.increase(86_400);
  await sdk.submitUptimeProof(validator);
  const initiateRemovalTxHash = await sdk.initiateValidatorRemoval(validator);
  await sdk.completeValidatorRemoval({ ...clients, initiateRemovalTxHash });

  // 5% a year on 25 coins, for a day and a few seconds, less 15% in fees.
  const { pool } = await avalanche.vaultBooks();
  expect(pool).to.be.within(parseEther("10000.00291"), parseEther("10000.00292"));
});
// #endregion

// #region delegate
it("a delegation raises the validator's weight on the P-Chain", async () => {
  const clients = await connect();
  const validator = { ...clients, ...(await avalanche.createNode()) };
  const owner = { threshold: 1, addresses: [clients.pChainSigner.pChainAddress] };
  const stake = { stakeAmount: parseEther("25"), remainingBalanceOwner: owner, disableOwner: owner };
  const registration = await sdk.initiateValidatorRegistration({ ...validator, ...stake });
  await sdk.completeValidatorRegistration({ ...validator, initiateTxHash: registration, initialBalance: 100_000_000n });

  const initiateTxHash = await sdk.initiateDelegatorRegistration({ ...validator, stakeAmount: parseEther("10") });
  await sdk.completeDelegatorRegistration({ ...clients, initiateTxHash });

  // 35 coins, at 10^12 wei for each unit of weight.
  const listed = (await avalanche.validators()).find(({ nodeId }) => nodeId === validator.nodeId);
  expect(listed?.weight).to.equal(35_000_000n);
});
// #endregion
