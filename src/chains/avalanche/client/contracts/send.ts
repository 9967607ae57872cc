import type { Abi, Hex } from "viem";
import {
  getAddresses,
  requestAddresses,
  simulateContract,
  waitForTransactionReceipt,
  writeContract,
} from "viem/actions";
import { decodeErrorResult } from "viem/utils";
import { REASON_MARK, reasonIn, revertDataOf } from "../../../../common/errorFields";
import { StakesimError } from "../../../../common/StakesimError";
import { kiteStakingManagerAbi, stakingVaultAbi, validatorManagerAbi } from "../../../../generated/abi/avalanche";
import type { VaultWriter } from "../types";
import { warpAccessList } from "../warp/predicates";

export interface VaultCall {
  functionName: Extract<(typeof stakingVaultAbi | typeof kiteStakingManagerAbi)[number], { type: "function" }>["name"];
  args: readonly unknown[];
  signedMessages?: readonly Hex[];
  /** To call the staking manager in place of the vault. */
  manager?: Hex;
}

/** They reach the sender through the vault. */
const ERRORS = [...kiteStakingManagerAbi, ...validatorManagerAbi].filter(({ type }) => type === "error");

/** Simulates, sends, and waits. */
export async function send(
  writer: VaultWriter,
  { functionName, args, signedMessages = [], manager }: VaultCall,
): Promise<Hex> {
  const { walletClient, publicClient } = writer;
  const account =
    walletClient.account ?? (await getAddresses(walletClient))[0] ?? (await requestAddresses(walletClient))[0];
  if (account === undefined) throw new StakesimError("The wallet client has no account");
  const abi: Abi = [...(manager ? kiteStakingManagerAbi : stakingVaultAbi), ...ERRORS];
  const accessList = signedMessages.length > 0 ? warpAccessList(signedMessages) : undefined;
  const call = { address: manager ?? writer.stakingVaultAddress, abi, functionName, args, account, accessList };

  await simulateContract(publicClient, call).catch((error: unknown) => {
    throw describeRevert(functionName, abi, error);
  });
  const sent = await writeContract(walletClient, { ...call, chain: walletClient.chain ?? null });
  let wasReplaced = false;
  const { status, transactionHash } = await waitForTransactionReceipt(publicClient, {
    hash: sent,
    onReplaced: ({ reason }) => (wasReplaced = reason !== "repriced"),
  });
  if (wasReplaced) throw new StakesimError(`${functionName} was replaced by transaction ${transactionHash}`);
  if (status !== "success") throw new StakesimError(`${functionName} reverted in transaction ${transactionHash}`);
  return transactionHash;
}

function describeRevert(functionName: string, abi: Abi, cause: unknown): unknown {
  // Not left to viem, which does not decode an error that has no JSON-RPC code, as Hardhat's own network throws.
  const [data = "0x", reason] = [revertDataOf(cause), reasonIn(cause)];
  // A simulator says more than the error does.
  const details = reason && REASON_MARK + reason;
  try {
    const { errorName, args = [] } = decodeErrorResult({ abi, data });
    return new StakesimError(`${functionName} reverted: ${errorName} (${args.map(String).join(", ")})`, {
      details,
      cause,
    });
  } catch {
    return cause;
  }
}
