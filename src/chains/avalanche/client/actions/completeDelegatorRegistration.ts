import type { Hex } from "viem";
import { eventIn, findTransaction, messageIn, receiptOf } from "../contracts/logs";
import { resolveL1 } from "../contracts/resolveFromVault";
import { send } from "../contracts/send";
import { proveUptime } from "../services/proveUptime";
import type { Endpoints, Initiation, PChainSigner, Progress, StepParameters, VaultReader, VaultWriter } from "../types";
import { acknowledgeWeight } from "./acknowledgeWeight";
import { setWeightOnPChain } from "./pChainSteps";
import { stepsOf } from "./steps";

/** `completeDelegatorRegistration` takes these parameters. */
export interface CompleteDelegatorRegistrationParameters extends VaultWriter, Endpoints, Progress {
  /** The hash that `initiateDelegatorRegistration` returned. */
  initiateTxHash: Hex;
  pChainSigner: PChainSigner;
}

/**
 * Raises the validator's weight on the P-Chain, starts the delegation, and returns the completing transaction's hash.
 * If the validator has gone, the stake returns to the vault. An error names the step that failed, and you can run it
 * again.
 *
 * @example
 * await completeDelegatorRegistration({ ...vault, initiateTxHash, pChainSigner });
 */
export async function completeDelegatorRegistration(parameters: CompleteDelegatorRegistrationParameters): Promise<Hex> {
  const step = stepsOf("completeDelegatorRegistration", 4, parameters);
  const known = { ...parameters, ...(await step("parseDelegatorReceipt", () => parseDelegatorReceipt(parameters))) };
  const { publicClient, stakingVaultAddress, delegationID, blockNumber } = known;
  for (const end of [
    "StakingVault__DelegatorRegistrationCompleted",
    "StakingVault__DelegatorRegistrationAborted",
  ] as const) {
    const done = await findTransaction(publicClient, stakingVaultAddress, end, { delegationID }, blockNumber);
    if (done) return done;
  }

  await step("setDelegatorWeightOnPChain", () => setWeightOnPChain(known));
  const signedMessage = await step("collectDelegatorPChainSignatures", () => acknowledgeWeight(known));
  return step("submitCompleteDelegatorRegistration", () =>
    submitCompleteDelegatorRegistration({ ...known, signedMessage }),
  );
}

/**
 * Reads the ids and the Warp message from the transaction that initiated a delegation. It is the first step of
 * `completeDelegatorRegistration`. It throws if that transaction reverted or initiated no delegation.
 *
 * @example
 * const { delegationID } = await parseDelegatorReceipt({ ...vault, initiateTxHash });
 */
export async function parseDelegatorReceipt(
  parameters: VaultReader & Endpoints & { initiateTxHash: Hex },
): Promise<Initiation & { delegationID: Hex }> {
  const receipt = await receiptOf(parameters.publicClient, parameters.initiateTxHash, "initiateTxHash");
  const { validationID, delegationID } = eventIn(
    receipt,
    parameters.stakingVaultAddress,
    "StakingVault__DelegatorRegistrationInitiated",
  );
  const l1 = await resolveL1(parameters);
  const { weightUpdateMessageID } = eventIn(receipt, l1.validatorManagerAddress, "InitiatedValidatorWeightUpdate", {
    validationID,
  });
  return {
    validationID,
    delegationID,
    message: messageIn(receipt, weightUpdateMessageID),
    blockNumber: receipt.blockNumber,
    l1,
  };
}

/**
 * Sends the P-Chain's signed answer to the vault, and returns the transaction's hash once it is mined. It is the last
 * step of `completeDelegatorRegistration`. It adds a proof of the validator's uptime, from which the delegation's
 * rewards count.
 *
 * @example
 * const initiation = await parseDelegatorReceipt({ ...vault, initiateTxHash });
 * await setDelegatorWeightOnPChain({ ...vault, ...initiation, pChainSigner });
 * const signedMessage = await collectDelegatorPChainSignatures({ ...vault, ...initiation });
 * await submitCompleteDelegatorRegistration({ ...vault, ...initiation, signedMessage });
 */
export async function submitCompleteDelegatorRegistration(
  parameters: VaultWriter & StepParameters & { delegationID: Hex; signedMessage: Hex | undefined },
): Promise<Hex> {
  const { delegationID, signedMessage } = parameters;
  const signedMessages = signedMessage && [signedMessage, await proveUptime(parameters, await resolveL1(parameters))];
  return send(parameters, {
    functionName: "completeDelegatorRegistration",
    args: [delegationID, 0, 1],
    signedMessages,
  });
}
