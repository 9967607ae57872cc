import type { Hex } from "viem";
import { AMOUNT, check, integer } from "../../../../common/checkFields";
import { isRecord } from "../../../../common/isRecord";
import { StakesimError } from "../../../../common/StakesimError";
import { asHex, toHex } from "../../../../common/toHex";
import { validationIdOf } from "../contracts/resolveFromVault";
import { send } from "../contracts/send";
import { parseNodeId, parsePChainAddress } from "../ids";
import type { PChainOwnerParam, VaultWriter } from "../types";
import type { PChainOwner } from "../warp/payloads";

// Each is one transaction on the vault's chain, and gives its hash once it is mined.

export interface InitiateValidatorRegistrationParameters extends VaultWriter {
  nodeId: string;
  blsKey: Hex;
  remainingBalanceOwner: PChainOwnerParam;
  disableOwner: PChainOwnerParam;
  /** From the vault's pool. */
  stakeAmount: bigint;
}

/**
 * Stakes the pool's coins on a new validator. Complete it within a day.
 *
 * @example const initiateTxHash = await initiateValidatorRegistration({ ...clients, nodeId, blsKey, remainingBalanceOwner, disableOwner, stakeAmount });
 */
export async function initiateValidatorRegistration(parameters: InitiateValidatorRegistrationParameters): Promise<Hex> {
  const { nodeId, blsKey, stakeAmount } = parameters;
  check("stakeAmount", stakeAmount, AMOUNT);
  const owners = (["remainingBalanceOwner", "disableOwner"] as const).map((name) => toOwner(parameters[name], name));
  const args = [parseNodeId(nodeId), toHex(blsKey, 48, "blsKey"), ...owners, stakeAmount];
  return send(parameters, { functionName: "initiateValidatorRegistration", args });
}

/**
 * Fixes the validator's reward, so call `submitUptimeProof` first.
 *
 * @example const initiateRemovalTxHash = await initiateValidatorRemoval({ ...clients, nodeId });
 */
export async function initiateValidatorRemoval(parameters: VaultWriter & { nodeId: string }): Promise<Hex> {
  const args = [await validationIdOf(parameters, parameters.nodeId)];
  return send(parameters, { functionName: "initiateValidatorRemoval", args });
}

/** @example const initiateTxHash = await initiateDelegatorRegistration({ ...clients, nodeId, stakeAmount }); */
export async function initiateDelegatorRegistration(
  parameters: VaultWriter & { nodeId: string; stakeAmount: bigint },
): Promise<Hex> {
  check("stakeAmount", parameters.stakeAmount, AMOUNT);
  const args = [await validationIdOf(parameters, parameters.nodeId), parameters.stakeAmount];
  return send(parameters, { functionName: "initiateDelegatorRegistration", args });
}

/**
 * Fixes the delegation's reward, so call `submitUptimeProof` first.
 *
 * @example const initiateRemovalTxHash = await initiateDelegatorRemoval({ ...clients, delegationID });
 */
export async function initiateDelegatorRemoval(parameters: VaultWriter & { delegationID: Hex }): Promise<Hex> {
  const args = [toHex(parameters.delegationID, 32, "delegationID")];
  return send(parameters, { functionName: "initiateDelegatorRemoval", args });
}

function toOwner(owner: PChainOwnerParam, place: string): PChainOwner {
  if (!isRecord(owner) || !Array.isArray(owner.addresses))
    throw new StakesimError(`${place} needs a threshold and addresses`);
  check(`${place}.threshold`, owner.threshold, integer(0, 2 ** 32 - 1));
  const addresses = owner.addresses.map((address: string) => asHex(address, 20) ?? parsePChainAddress(address));
  return { threshold: owner.threshold, addresses };
}
