import type { Hex } from "viem";
import { eventIn, findTransaction, messageIn, receiptOf } from "../contracts/logs";
import { resolveL1 } from "../contracts/resolveFromVault";
import { send } from "../contracts/send";
import { aggregateSignatures, statement } from "../services/aggregateSignatures";
import type { Endpoints, Initiation, Progress, StepParameters, VaultReader, VaultWriter } from "../types";
import { checkPChainRegistration, registerOnPChain, type RegisterOnPChainParameters } from "./pChainSteps";
import { stepsOf } from "./steps";

/** `completeValidatorRegistration` takes these parameters. */
export interface CompleteValidatorRegistrationParameters
  extends
    VaultWriter,
    Endpoints,
    Progress,
    Pick<RegisterOnPChainParameters, "blsProofOfPossession" | "initialBalance" | "pChainSigner"> {
  /** The hash that `initiateValidatorRegistration` returned. */
  initiateTxHash: Hex;
}

/**
 * Registers the validator on the P-Chain, brings the answer back to the vault, and returns the completing transaction's
 * hash. An error names the step that failed. If you run it again, it does only what is left, and returns the same hash.
 *
 * @example
 * await completeValidatorRegistration({
 *   ...vault,
 *   initiateTxHash,
 *   blsProofOfPossession: "0x…",
 *   initialBalance: 100_000_000n, // 0.1 AVAX
 *   pChainSigner,
 * });
 */
export async function completeValidatorRegistration(parameters: CompleteValidatorRegistrationParameters): Promise<Hex> {
  const step = stepsOf("completeValidatorRegistration", 5, parameters);
  const known = { ...parameters, ...(await step("parseInitiateReceipt", () => parseInitiateReceipt(parameters))) };
  const { publicClient, l1, validationID, blockNumber } = known;
  const done = await findTransaction(
    publicClient,
    l1.validatorManagerAddress,
    "CompletedValidatorRegistration",
    { validationID },
    blockNumber,
  );
  if (done) return done;

  const isRegistered = await step("checkPChainRegistration", () => checkPChainRegistration(known));
  await step("registerOnPChain", async () => isRegistered || registerOnPChain(known));
  const signedMessage = await step("collectPChainWarpSignatures", () => collectPChainWarpSignatures(known));
  return step("submitCompleteRegistration", () => submitCompleteRegistration({ ...known, signedMessage }));
}

/**
 * Reads the validation id and the Warp message from the transaction that initiated a validator's registration. It is
 * the first step of `completeValidatorRegistration`. It throws if that transaction reverted or initiated no
 * registration.
 *
 * @example
 * const { validationID, message } = await parseInitiateReceipt({ ...vault, initiateTxHash });
 */
export async function parseInitiateReceipt(
  parameters: VaultReader & Endpoints & { initiateTxHash: Hex },
): Promise<Initiation> {
  const receipt = await receiptOf(parameters.publicClient, parameters.initiateTxHash, "initiateTxHash");
  const { validationID } = eventIn(
    receipt,
    parameters.stakingVaultAddress,
    "StakingVault__ValidatorRegistrationInitiated",
  );
  const l1 = await resolveL1(parameters);
  const { registrationMessageID } = eventIn(receipt, l1.validatorManagerAddress, "InitiatedValidatorRegistration", {
    validationID,
  });
  return { validationID, message: messageIn(receipt, registrationMessageID), blockNumber: receipt.blockNumber, l1 };
}

/**
 * Returns the P-Chain's signed statement that it holds the validator. It throws if the aggregator cannot gather enough
 * signatures, as happens before `registerOnPChain`.
 *
 * @example
 * const initiation = await parseInitiateReceipt({ ...vault, initiateTxHash });
 * const signedMessage = await collectPChainWarpSignatures({ ...vault, ...initiation });
 */
export async function collectPChainWarpSignatures(parameters: StepParameters): Promise<Hex> {
  const { validationID } = parameters;
  const { signingSubnetID } = await resolveL1(parameters);
  const message = statement(parameters, { type: "L1ValidatorRegistration", validationID, registered: true });
  return aggregateSignatures({ ...parameters, message, signingSubnetID });
}

/**
 * Sends the P-Chain's signed answer to the vault, and returns the transaction's hash once it is mined. It is the last
 * step of `completeValidatorRegistration`.
 *
 * @example
 * const initiation = await parseInitiateReceipt({ ...vault, initiateTxHash });
 * const signedMessage = await collectPChainWarpSignatures({ ...vault, ...initiation });
 * await submitCompleteRegistration({ ...vault, signedMessage });
 */
export function submitCompleteRegistration(parameters: VaultWriter & { signedMessage: Hex }): Promise<Hex> {
  return send(parameters, {
    functionName: "completeValidatorRegistration",
    args: [0],
    signedMessages: [parameters.signedMessage],
  });
}
