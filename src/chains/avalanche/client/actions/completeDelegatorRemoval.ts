import type { Hex, TransactionReceipt } from "viem";
import { StakesimError } from "../../../../common/StakesimError";
import { eventIn, findTransaction, messageIn, receiptOf } from "../contracts/logs";
import { resolveL1 } from "../contracts/resolveFromVault";
import { send } from "../contracts/send";
import type { Endpoints, Initiation, VaultReader, VaultWriter } from "../types";
import { acknowledgeWeight } from "./acknowledgeWeight";
import type { CompleteRemovalParameters } from "./completeValidatorRemoval";
import { setWeightOnPChain } from "./pChainSteps";
import { stepsOf } from "./steps";

type ReceiptParameters = VaultReader & Endpoints & { initiateRemovalTxHash: Hex };

interface Removal {
  receipt: TransactionReceipt;
  delegationID: Hex;
}

/**
 * Lowers the validator's weight on the P-Chain, and returns the delegation's stake and rewards to the vault. Its result
 * is the completing transaction's hash. An error names the step that failed, and you can run it again.
 *
 * @example
 * await completeDelegatorRemoval({ ...vault, initiateRemovalTxHash, pChainSigner });
 */
export async function completeDelegatorRemoval(parameters: CompleteRemovalParameters): Promise<Hex> {
  const step = stepsOf("completeDelegatorRemoval", 4, parameters);
  const found = await step("parseDelegatorRemovalReceipt", async () => {
    const removal = await readRemoval(parameters);
    return (await findCompletion(parameters, removal)) ?? initiationOf(parameters, removal);
  });
  if (typeof found === "string") return found;
  const known = { ...parameters, ...found };
  await step("setDelegatorRemovalWeightOnPChain", () => setWeightOnPChain(known));
  const signedMessage = await step("collectDelegatorRemovalWarpSignatures", () => acknowledgeWeight(known));
  return step("submitCompleteDelegatorRemoval", () => submitCompleteDelegatorRemoval({ ...known, signedMessage }));
}

/**
 * Reads the ids and the Warp message from the transaction that initiated a delegation's removal. It is the first step
 * of `completeDelegatorRemoval`. It throws if the validator had already gone, because the delegation was then paid at
 * once and no message was sent.
 *
 * @example
 * const initiation = await parseDelegatorRemovalReceipt({ ...vault, initiateRemovalTxHash });
 */
export async function parseDelegatorRemovalReceipt(
  parameters: ReceiptParameters,
): Promise<Initiation & { delegationID: Hex }> {
  return initiationOf(parameters, await readRemoval(parameters));
}

async function readRemoval({
  publicClient,
  stakingVaultAddress,
  initiateRemovalTxHash,
}: ReceiptParameters): Promise<Removal> {
  const receipt = await receiptOf(publicClient, initiateRemovalTxHash, "initiateRemovalTxHash");
  const { delegationID } = eventIn(receipt, stakingVaultAddress, "StakingVault__DelegatorRemovalInitiated");
  return { receipt, delegationID };
}

async function initiationOf(
  parameters: ReceiptParameters,
  { receipt, delegationID }: Removal,
): Promise<Initiation & { delegationID: Hex }> {
  const l1 = await resolveL1(parameters);
  try {
    const { validationID, weightUpdateMessageID } = eventIn(
      receipt,
      l1.validatorManagerAddress,
      "InitiatedValidatorWeightUpdate",
    );
    return {
      validationID,
      delegationID,
      message: messageIn(receipt, weightUpdateMessageID),
      blockNumber: receipt.blockNumber,
      l1,
    };
  } catch (cause) {
    throw new StakesimError("The removal sent no message", {
      details: "Its validator had gone, so it was paid at once",
      cause,
    });
  }
}

/**
 * Sends the P-Chain's signed answer to the vault, and returns the transaction's hash once it is mined. It is the last
 * step of `completeDelegatorRemoval`.
 *
 * @example
 * const initiation = await parseDelegatorRemovalReceipt({ ...vault, initiateRemovalTxHash });
 * await setDelegatorRemovalWeightOnPChain({ ...vault, ...initiation, pChainSigner });
 * const signedMessage = await collectDelegatorRemovalWarpSignatures({ ...vault, ...initiation });
 * await submitCompleteDelegatorRemoval({ ...vault, ...initiation, signedMessage });
 */
export function submitCompleteDelegatorRemoval(
  parameters: VaultWriter & { delegationID: Hex; signedMessage: Hex | undefined },
): Promise<Hex> {
  const { delegationID, signedMessage } = parameters;
  return send(parameters, {
    functionName: "completeDelegatorRemoval",
    args: [delegationID, 0],
    signedMessages: signedMessage && [signedMessage],
  });
}

/** It may be the initiating transaction itself. */
function findCompletion(
  { publicClient, stakingVaultAddress: vault }: VaultReader,
  { receipt, delegationID }: Removal,
): Promise<Hex | undefined> {
  return findTransaction(
    publicClient,
    vault,
    "StakingVault__DelegatorRemovalCompleted",
    { delegationID },
    receipt.blockNumber,
  );
}
