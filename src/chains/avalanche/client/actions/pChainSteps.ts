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

export interface DeliveryParameters extends StepParameters {
  /** From the initiating receipt. */
  message: Hex;
  pChainSigner: PChainSigner;
}

export interface RegisterOnPChainParameters extends DeliveryParameters {
  blsProofOfPossession: Hex;
  /** In nAVAX. The validator is active while it can pay the P-Chain's fee from this. */
  initialBalance: bigint;
}

/**
 * Whether the P-Chain holds the validator.
 *
 * @example await checkPChainRegistration({ ...parameters, ...initiation });
 */
export async function checkPChainRegistration(parameters: StepParameters): Promise<boolean> {
  const { subnetID } = await resolveL1(parameters);
  return (await findValidator(parameters, subnetID, parameters.validationID)) !== undefined;
}

/**
 * Gives the P-Chain transaction's id, or nothing if the message had been delivered.
 *
 * @example await registerOnPChain({ ...parameters, ...initiation });
 */
export async function registerOnPChain(parameters: RegisterOnPChainParameters): Promise<string | undefined> {
  check("initialBalance", parameters.initialBalance, AMOUNT);
  const proofOfPossession = toHex(parameters.blsProofOfPossession, 96, "blsProofOfPossession");
  return deliver(parameters, /already issued/, { balance: parameters.initialBalance, proofOfPossession });
}

/**
 * Gives the P-Chain transaction's id, or nothing if the P-Chain has this update or a later one.
 *
 * @example await setWeightOnPChain({ ...parameters, ...initiation });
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
