import type { Hex } from "viem";
import { AMOUNT, check } from "../../../../common/checkFields";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { toHex } from "../../../../common/toHex";
import { resolveL1 } from "../contracts/resolveFromVault";
import type { Delivery } from "../pchain/transactions";
import { aggregateSignatures } from "../services/aggregateSignatures";
import { issue } from "../services/issue";
import { findValidator } from "../services/pChain";
import type { PChainSigner, StepParameters } from "../types";
import { parseWarpMessage } from "../warp/messages";
import { parseWarpPayload } from "../warp/payloads";

/** A step that takes a message to the P-Chain needs these parameters. */
export interface DeliveryParameters extends StepParameters {
  /** The unsigned Warp message, from the initiating receipt. */
  message: Hex;
  pChainSigner: PChainSigner;
}

/** `registerOnPChain` takes these parameters. */
export interface RegisterOnPChainParameters extends DeliveryParameters {
  /** The node's proof that it holds its BLS key, of 96 bytes. */
  blsProofOfPossession: Hex;
  /**
   * The validator's balance in nAVAX, of which 10^9 make one AVAX. The validator is active while it can pay the
   * P-Chain's fee from this.
   */
  initialBalance: bigint;
}

/**
 * Tells whether the P-Chain holds the validator.
 *
 * @example
 * const initiation = await parseInitiateReceipt({ ...vault, initiateTxHash });
 * const isRegistered = await checkPChainRegistration({ ...vault, ...initiation });
 */
export async function checkPChainRegistration(parameters: StepParameters): Promise<boolean> {
  const { subnetID } = await resolveL1(parameters);
  return (await findValidator(parameters, subnetID, parameters.validationID)) !== undefined;
}

/**
 * Has the registration's message signed, and takes it to the P-Chain. It returns the P-Chain transaction's id, or
 * undefined if the message had already been delivered. It throws if the signer cannot pay `initialBalance` and the fee.
 *
 * @example
 * const initiation = await parseInitiateReceipt({ ...vault, initiateTxHash });
 * await registerOnPChain({
 *   ...vault,
 *   ...initiation,
 *   blsProofOfPossession: "0x…",
 *   initialBalance: 100_000_000n, // 0.1 AVAX
 *   pChainSigner,
 * });
 */
export async function registerOnPChain(parameters: RegisterOnPChainParameters): Promise<string | undefined> {
  check("initialBalance", parameters.initialBalance, AMOUNT);
  const proofOfPossession = toHex(parameters.blsProofOfPossession, 96, "blsProofOfPossession");
  return deliver(parameters, /already issued/, { balance: parameters.initialBalance, proofOfPossession });
}

/**
 * Has a change of a validator's weight signed, and takes it to the P-Chain. It returns the P-Chain transaction's id. It
 * returns undefined if the P-Chain already has this update or a later one, or no longer holds the validator. It throws
 * if the signer cannot pay the fee.
 *
 * `setWeightOnPChain`, `setDelegatorWeightOnPChain` and `setDelegatorRemovalWeightOnPChain` are the same function.
 *
 * @example
 * const initiation = await parseRemovalReceipt({ ...vault, initiateRemovalTxHash });
 * await setWeightOnPChain({ ...vault, ...initiation, pChainSigner });
 */
export async function setWeightOnPChain(parameters: DeliveryParameters): Promise<string | undefined> {
  const update = parseWarpPayload(parseWarpMessage(parameters.message).payload);
  if (update.type !== "L1ValidatorWeight") throw new StakesimError(`The message is a ${update.type}, not a weight`);
  const l1 = await resolveL1(parameters);
  const listed = await findValidator(parameters, l1.subnetID, update.validationID);
  // Asked first, so that the wallet does not prompt for a transaction that must fail.
  if (listed === undefined || BigInt(listed.minNonce) > update.nonce) return undefined;
  return deliver({ ...parameters, l1 }, /stale nonce/);
}

/** @param isDone The P-Chain's refusal when someone else was quicker. */
async function deliver(
  parameters: DeliveryParameters,
  isDone: RegExp,
  registration?: Delivery["registration"],
): Promise<string | undefined> {
  const { signingSubnetID } = await resolveL1(parameters);
  const signedMessage = await aggregateSignatures({ ...parameters, signingSubnetID });
  return issue(parameters, parameters.pChainSigner, { signedMessage, registration }).catch((error: unknown) => {
    if (isDone.test(messageOf(error))) return undefined;
    throw error;
  });
}
