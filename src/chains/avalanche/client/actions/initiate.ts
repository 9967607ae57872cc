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

/** `initiateValidatorRegistration` takes these parameters. */
export interface InitiateValidatorRegistrationParameters extends VaultWriter {
  /** The node's id, as `NodeID-…`. */
  nodeId: string;
  /** The node's BLS public key, of 48 bytes. */
  blsKey: Hex;
  /** Who gets what is left of the validator's balance on the P-Chain. */
  remainingBalanceOwner: PChainOwnerParam;
  /** Who may disable the validator on the P-Chain. */
  disableOwner: PChainOwnerParam;
  /** The stake in wei, which comes from the vault's pool. */
  stakeAmount: bigint;
}

/**
 * Stakes the vault's coins on a new validator, and returns the transaction's hash once it is mined. Call
 * `completeValidatorRegistration` within a day. It throws with the contract's error if the call would revert.
 *
 * @example
 * const owner = { threshold: 1, addresses: [pChainSigner.pChainAddress] };
 * const initiateTxHash = await initiateValidatorRegistration({
 *   ...vault,
 *   nodeId: "NodeID-…",
 *   blsKey: "0x…",
 *   remainingBalanceOwner: owner,
 *   disableOwner: owner,
 *   stakeAmount: 1000n * 10n ** 18n,
 * });
 */
export async function initiateValidatorRegistration(parameters: InitiateValidatorRegistrationParameters): Promise<Hex> {
  const { nodeId, blsKey, stakeAmount } = parameters;
  check("stakeAmount", stakeAmount, AMOUNT);
  const owners = (["remainingBalanceOwner", "disableOwner"] as const).map((name) => toOwner(parameters[name], name));
  const args = [parseNodeId(nodeId), toHex(blsKey, 48, "blsKey"), ...owners, stakeAmount];
  return send(parameters, { functionName: "initiateValidatorRegistration", args });
}

/**
 * Starts to remove a validator, and returns the transaction's hash once it is mined. This fixes the validator's reward,
 * so call `submitUptimeProof` first. It throws if the node is not a validator of this L1, or if the call would revert.
 *
 * @example
 * const initiateRemovalTxHash = await initiateValidatorRemoval({ ...vault, nodeId: "NodeID-…" });
 */
export async function initiateValidatorRemoval(parameters: VaultWriter & { nodeId: string }): Promise<Hex> {
  const args = [await validationIdOf(parameters, parameters.nodeId)];
  return send(parameters, { functionName: "initiateValidatorRemoval", args });
}

/**
 * Delegates `stakeAmount` wei of the vault's coins to a validator, and returns the transaction's hash once it is mined.
 * It throws if the node is not a validator of this L1, or if the call would revert.
 *
 * @example
 * const stakeAmount = 100n * 10n ** 18n;
 * const initiateTxHash = await initiateDelegatorRegistration({ ...vault, nodeId: "NodeID-…", stakeAmount });
 */
export async function initiateDelegatorRegistration(
  parameters: VaultWriter & { nodeId: string; stakeAmount: bigint },
): Promise<Hex> {
  check("stakeAmount", parameters.stakeAmount, AMOUNT);
  const args = [await validationIdOf(parameters, parameters.nodeId), parameters.stakeAmount];
  return send(parameters, { functionName: "initiateDelegatorRegistration", args });
}

/**
 * Starts to remove a delegation, and returns the transaction's hash once it is mined. This fixes the delegation's
 * reward, so call `submitUptimeProof` first. It throws with the contract's error if the call would revert.
 *
 * @example
 * const { delegationID } = await parseDelegatorReceipt({ ...vault, initiateTxHash });
 * const initiateRemovalTxHash = await initiateDelegatorRemoval({ ...vault, delegationID });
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
