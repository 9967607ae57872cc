import type { Hex } from "viem";
import { eventIn, findTransaction, messageIn, receiptOf } from "../contracts/logs";
import { resolveL1 } from "../contracts/resolveFromVault";
import { send } from "../contracts/send";
import { aggregateSignatures, statement } from "../services/aggregateSignatures";
import type { Endpoints, Initiation, Progress, StepParameters, VaultReader, VaultWriter } from "../types";
import { checkPChainRegistration, registerOnPChain, type RegisterOnPChainParameters } from "./pChainSteps";
import { stepsOf } from "./steps";

export interface CompleteValidatorRegistrationParameters
  extends
    VaultWriter,
    Endpoints,
    Progress,
    Pick<RegisterOnPChainParameters, "blsProofOfPossession" | "initialBalance" | "pChainSigner"> {
  initiateTxHash: Hex;
}

/**
 * Registers the validator on the P-Chain, and brings the answer back. Run again, it does only what is left, and
 * gives the same completing transaction's hash.
 *
 * @example await completeValidatorRegistration({ ...clients, network, initiateTxHash, blsProofOfPossession, initialBalance, pChainSigner });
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

/** @example const initiation = await parseInitiateReceipt(parameters); */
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
 * The P-Chain's signed word that it holds the validator.
 *
 * @example const signedMessage = await collectPChainWarpSignatures({ ...parameters, ...initiation });
 */
export async function collectPChainWarpSignatures(parameters: StepParameters): Promise<Hex> {
  const { validationID } = parameters;
  const { signingSubnetID } = await resolveL1(parameters);
  const message = statement(parameters, { type: "L1ValidatorRegistration", validationID, registered: true });
  return aggregateSignatures({ ...parameters, message, signingSubnetID });
}

/** @example await submitCompleteRegistration({ ...clients, signedMessage }); */
export function submitCompleteRegistration(parameters: VaultWriter & { signedMessage: Hex }): Promise<Hex> {
  return send(parameters, {
    functionName: "completeValidatorRegistration",
    args: [0],
    signedMessages: [parameters.signedMessage],
  });
}
