import type { Hex } from "viem";
import { StakesimError } from "../../../../common/StakesimError";
import { eventIn, findTransaction, messageIn, receiptOf } from "../contracts/logs";
import { resolveL1 } from "../contracts/resolveFromVault";
import { send } from "../contracts/send";
import { aggregateSignatures, statement } from "../services/aggregateSignatures";
import type {
  Endpoints,
  Initiation,
  L1,
  PChainSigner,
  Progress,
  StepParameters,
  VaultReader,
  VaultWriter,
} from "../types";
import { type Justification, packJustification } from "../warp/justification";
import { parseWarpMessage } from "../warp/messages";
import { initialValidationId } from "../warp/payloads";
import { checkPChainRegistration, setWeightOnPChain } from "./pChainSteps";
import { stepsOf } from "./steps";

/** More than fit in the P-Chain transaction that converts a subnet. */
const MAX_INITIAL_VALIDATORS = 400;

export interface CompleteRemovalParameters extends VaultWriter, Endpoints, Progress {
  initiateRemovalTxHash: Hex;
  pChainSigner: PChainSigner;
}

/**
 * Removes the validator from the P-Chain, and returns its stake and rewards to the vault. It can be run again.
 *
 * @example await completeValidatorRemoval({ ...clients, network, initiateRemovalTxHash, pChainSigner });
 */
export async function completeValidatorRemoval(parameters: CompleteRemovalParameters): Promise<Hex> {
  const step = stepsOf("completeValidatorRemoval", 5, parameters);
  const known = { ...parameters, ...(await step("parseRemovalReceipt", () => parseRemovalReceipt(parameters))) };
  const { publicClient, stakingVaultAddress, validationID, blockNumber } = known;
  const done = await findTransaction(
    publicClient,
    stakingVaultAddress,
    "StakingVault__ValidatorRemovalCompleted",
    { validationID },
    blockNumber,
  );
  if (done) return done;

  const isRegistered = await step("checkPChainRegistration", () => checkPChainRegistration(known));
  await step("setWeightOnPChain", async () => isRegistered && setWeightOnPChain(known));
  const signedMessage = await step("collectRemovalWarpSignatures", () => collectRemovalWarpSignatures(known));
  return step("submitCompleteRemoval", () => submitCompleteRemoval({ ...known, signedMessage }));
}

/** @example const initiation = await parseRemovalReceipt(parameters); */
export async function parseRemovalReceipt(
  parameters: VaultReader & Endpoints & { initiateRemovalTxHash: Hex },
): Promise<Initiation> {
  const receipt = await receiptOf(parameters.publicClient, parameters.initiateRemovalTxHash, "initiateRemovalTxHash");
  const { validationID } = eventIn(receipt, parameters.stakingVaultAddress, "StakingVault__ValidatorRemovalInitiated");
  const l1 = await resolveL1(parameters);
  const { validatorWeightMessageID } = eventIn(receipt, l1.validatorManagerAddress, "InitiatedValidatorRemoval", {
    validationID,
  });
  return { validationID, message: messageIn(receipt, validatorWeightMessageID), blockNumber: receipt.blockNumber, l1 };
}

/**
 * The P-Chain's signed word that the validator has gone, or that its registration expired unused.
 *
 * @example const signedMessage = await collectRemovalWarpSignatures({ ...parameters, ...initiation });
 */
export async function collectRemovalWarpSignatures(parameters: StepParameters): Promise<Hex> {
  const { validationID } = parameters;
  const l1 = await resolveL1(parameters);
  const message = statement(parameters, { type: "L1ValidatorRegistration", validationID, registered: false });
  const justification = packJustification(await justify(parameters, l1));
  return aggregateSignatures({ ...parameters, message, justification, signingSubnetID: l1.signingSubnetID });
}

/** @example await submitCompleteRemoval({ ...clients, signedMessage }); */
export function submitCompleteRemoval(parameters: VaultWriter & { signedMessage: Hex }): Promise<Hex> {
  return send(parameters, {
    functionName: "completeValidatorRemoval",
    args: [0],
    signedMessages: [parameters.signedMessage],
  });
}

async function justify({ publicClient, validationID }: StepParameters, l1: L1): Promise<Justification> {
  const { subnetID, validatorManagerAddress: manager } = l1;
  for (let index = 0; index < MAX_INITIAL_VALIDATORS; index++)
    if (initialValidationId(subnetID, index) === validationID) return { subnetID, index };

  const hash = await findTransaction(publicClient, manager, "InitiatedValidatorRegistration", { validationID });
  if (hash === undefined) throw new StakesimError(`The node's logs have no registration of validation ${validationID}`);
  const receipt = await receiptOf(publicClient, hash, "The registration's hash");
  const { registrationMessageID } = eventIn(receipt, manager, "InitiatedValidatorRegistration", { validationID });
  return { registration: parseWarpMessage(messageIn(receipt, registrationMessageID)).payload };
}
