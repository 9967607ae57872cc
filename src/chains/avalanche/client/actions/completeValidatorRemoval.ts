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

/** `completeValidatorRemoval` and `completeDelegatorRemoval` take these parameters. */
export interface CompleteRemovalParameters extends VaultWriter, Endpoints, Progress {
  /** The hash that `initiateValidatorRemoval` or `initiateDelegatorRemoval` returned. */
  initiateRemovalTxHash: Hex;
  pChainSigner: PChainSigner;
}

/**
 * Removes the validator from the P-Chain, and returns its stake and rewards to the vault. Its result is the completing
 * transaction's hash. An error names the step that failed, and you can run it again.
 *
 * @example
 * await completeValidatorRemoval({ ...vault, initiateRemovalTxHash, pChainSigner });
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

/**
 * Reads the validation id and the Warp message from the transaction that initiated a validator's removal. It is the
 * first step of `completeValidatorRemoval`. It throws if that transaction reverted or initiated no removal.
 *
 * @example
 * const { validationID, message } = await parseRemovalReceipt({ ...vault, initiateRemovalTxHash });
 */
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
 * Returns the P-Chain's signed statement that the validator has gone, or that its registration expired unused. Signers
 * need to see the original registration, so it throws if the node's logs no longer have it.
 *
 * @example
 * const initiation = await parseRemovalReceipt({ ...vault, initiateRemovalTxHash });
 * const signedMessage = await collectRemovalWarpSignatures({ ...vault, ...initiation });
 */
export async function collectRemovalWarpSignatures(parameters: StepParameters): Promise<Hex> {
  const { validationID } = parameters;
  const l1 = await resolveL1(parameters);
  const message = statement(parameters, { type: "L1ValidatorRegistration", validationID, registered: false });
  const justification = packJustification(await justify(parameters, l1));
  return aggregateSignatures({ ...parameters, message, justification, signingSubnetID: l1.signingSubnetID });
}

/**
 * Sends the P-Chain's signed answer to the vault, and returns the transaction's hash once it is mined. It is the last
 * step of `completeValidatorRemoval`.
 *
 * @example
 * const initiation = await parseRemovalReceipt({ ...vault, initiateRemovalTxHash });
 * await setWeightOnPChain({ ...vault, ...initiation, pChainSigner });
 * const signedMessage = await collectRemovalWarpSignatures({ ...vault, ...initiation });
 * await submitCompleteRemoval({ ...vault, signedMessage });
 */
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
