import type { Hex } from "viem";
import { readContract } from "viem/actions";
import { StakesimError } from "../../../../common/StakesimError";
import {
  kiteStakingManagerAbi,
  stakingVaultAbi,
  validatorManagerAbi,
  warpMessengerAbi,
} from "../../../../generated/abi/avalanche";
import { WARP_MESSENGER_ADDRESS } from "../constants";
import { fromCb58, parseNodeId, toCb58 } from "../ids";
import { callPChain } from "../services/pChain";
import type { AnyClient, Endpoints, L1, VaultReader } from "../types";

/** `resolveFromVault` returns the contracts behind a vault, and the id of the chain that measures uptime. */
export type ResolvedVault = Pick<L1, "kiteStakingManagerAddress" | "validatorManagerAddress" | "uptimeBlockchainID">;

/**
 * Reads the addresses of the staking manager and the validator manager that stand behind a vault.
 *
 * @example
 * const { validatorManagerAddress } = await resolveFromVault(vault.stakingVaultAddress, client);
 */
export async function resolveFromVault(stakingVaultAddress: Hex, publicClient: AnyClient): Promise<ResolvedVault> {
  const address = await readContract(publicClient, {
    address: stakingVaultAddress,
    abi: stakingVaultAbi,
    functionName: "getStakingManager",
  });
  const { manager, uptimeBlockchainID } = await readContract(publicClient, {
    address,
    abi: kiteStakingManagerAbi,
    functionName: "getStakingManagerSettings",
  });
  return { kiteStakingManagerAddress: address, validatorManagerAddress: manager, uptimeBlockchainID };
}

export async function resolveL1(parameters: VaultReader & Endpoints & { l1?: L1 }): Promise<L1> {
  const { l1, publicClient, stakingVaultAddress } = parameters;
  if (l1) return l1;
  const resolved = await resolveFromVault(stakingVaultAddress, publicClient);
  const [subnetID, chain] = await Promise.all([
    readContract(publicClient, {
      address: resolved.validatorManagerAddress,
      abi: validatorManagerAbi,
      functionName: "subnetID",
    }),
    readContract(publicClient, {
      address: WARP_MESSENGER_ADDRESS,
      abi: warpMessengerAbi,
      functionName: "getBlockchainID",
    }),
  ]);
  const signing = await callPChain<{ subnetID: string }>(parameters, "validatedBy", { blockchainID: toCb58(chain) });
  return { ...resolved, subnetID, signingSubnetID: fromCb58(signing.subnetID, "The P-Chain's subnetID") };
}

/** @param resolved If the caller has it already. */
export async function validationIdOf(
  { stakingVaultAddress, publicClient }: VaultReader,
  nodeId: string,
  resolved?: ResolvedVault,
): Promise<Hex> {
  const args = [parseNodeId(nodeId)] as const;
  const { validatorManagerAddress: address } = resolved ?? (await resolveFromVault(stakingVaultAddress, publicClient));
  const id = await readContract(publicClient, {
    address,
    abi: validatorManagerAbi,
    functionName: "getNodeValidationID",
    args,
  });
  if (BigInt(id) === 0n) throw new StakesimError(`${nodeId} is not a validator of this L1`);
  return id;
}
