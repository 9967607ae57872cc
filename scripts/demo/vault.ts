import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { createPublicClient, createWalletClient, custom, parseEther } from "viem";
import * as sdk from "../../src/chains/avalanche";
import { coins, heading, row } from "./print";

const DAYS = 30;

export async function stakeOnAvalanche({ network, stakesim }: HardhatRuntimeEnvironment): Promise<void> {
  const { avalanche } = stakesim;
  const transport = custom(network.provider, { retryCount: 0 });
  const clients = { publicClient: createPublicClient({ transport }), walletClient: createWalletClient({ transport }) };
  const validator = { ...clients, ...(await avalanche.connection()), ...(await avalanche.createNode()) };
  const owner = { threshold: 1, addresses: [validator.pChainSigner.pChainAddress] };

  heading("Avalanche: a vault's validator goes to the P-Chain and back");
  const stake = { stakeAmount: parseEther("1000"), remainingBalanceOwner: owner, disableOwner: owner };
  const initiateTxHash = await sdk.initiateValidatorRegistration({ ...validator, ...stake });
  await sdk.completeValidatorRegistration({ ...validator, initiateTxHash, initialBalance: 2_000_000_000n });
  row("Registered on the P-Chain", (await avalanche.validators()).at(-1)?.nodeId ?? "");
  row("Staked from the pool", coins((await avalanche.vaultBooks()).staked, "AVAX"));
  await network.provider.send("evm_increaseTime", [DAYS * 86_400]);
  await network.provider.send("evm_mine");
  await sdk.submitUptimeProof(validator);
  const initiateRemovalTxHash = await sdk.initiateValidatorRemoval(validator);
  await sdk.completeValidatorRemoval({ ...validator, initiateRemovalTxHash });
  row(`The pool of 10,000, ${DAYS} days later`, coins((await avalanche.vaultBooks()).pool, "AVAX"));
}
