import type { Address } from "viem";
import { depositDataRoot } from "../../beacon/roots";
import { StakesimError } from "../../../../common/StakesimError";
import { formatStake, refuseToken } from "./amounts";
import { askNodes, type NodeAnswers, type NodeParameters } from "./askNodes";
import { type CheckedEntry, checkDeposits, isOk } from "./checkDeposits";
import { checkCalls, checkWithdrawalAddresses } from "./checkRecipients";
import { MissingLogsError } from "./findDepositsOnChain";
import { readDepositPaths } from "./readDepositFile";
import { isOpen } from "./sendDeposits";
import type { Deposit } from "./types";

// What the three deposit commands share. Node only.

export interface InspectParameters extends NodeParameters {
  withdrawalAddress?: Address;
  chainId?: number;
  amountGwei?: bigint;
  topUp?: boolean;
}

export interface Inspection extends NodeAnswers {
  ok: boolean;
  entries: CheckedEntry[];
  /** The files of other kinds in the folders. */
  skipped: string[];
}

/**
 * @param use To build or send, transactions are built anew, so where the files' own would go does not matter. To
 * send, all the logs are read where nothing else shows whether a deposit is in.
 */
export async function inspectFiles(
  paths: readonly string[],
  parameters: InspectParameters,
  use: "check" | "build" | "send",
): Promise<Inspection> {
  const { entries: read, skipped } = readDepositPaths(paths, parameters);
  if (use !== "check") {
    refuseToken(parameters.forkVersion);
    for (const { deposit } of read) refuseToken(deposit?.forkVersion);
  }
  let answers = await askNodes(
    read.flatMap(({ pubkey }) => pubkey ?? []),
    parameters,
  );
  const { forkVersion, withAllLogs } = answers;
  const { withdrawalAddress, topUp } = parameters;
  let { entries } = checkDeposits(read, { forkVersion, prior: answers.prior, withdrawalAddress });
  if (
    use === "send" &&
    withAllLogs &&
    isOk(entries) &&
    entries.some((entry) => entry.needsAllLogs && isOpen(entry, topUp))
  ) {
    answers = await withAllLogs().catch((error: unknown) => {
      if (error instanceof MissingLogsError) return answers;
      throw error;
    });
    ({ entries } = checkDeposits(read, { forkVersion, prior: answers.prior, withdrawalAddress }));
  }
  const setting = { ...parameters, ...answers };
  await checkWithdrawalAddresses(entries, setting);
  if (use === "check") await checkCalls(entries, setting);
  else for (const { signedFor } of entries) refuseToken(signedFor ?? forkVersion);
  return { ...answers, ok: isOk(entries), entries, skipped };
}

/** A cluster lock has several deposits for a key, of which one is to be sent. */
export function hasChoices(entries: readonly CheckedEntry[]): boolean {
  return new Set(entries.map(({ pubkey }) => pubkey)).size < entries.length;
}

export function refuseChoices(entries: readonly CheckedEntry[]): void {
  if (!hasChoices(entries)) return;
  const amounts = new Set(entries.map(({ deposit }) => formatStake(deposit?.amountGwei ?? 0n)));
  throw new StakesimError(`The cluster lock has a choice of deposits for each key: ${[...amounts].join(", ")}`, {
    details: "Choose with --amount",
  });
}

/** BatchDeposit refuses the zero credentials of an unsigned top-up, so there it gets its validator's. */
export function depositsToPay(entries: readonly CheckedEntry[], batchDeposit: Address | undefined): Deposit[] {
  return entries.flatMap(({ deposit, existing }) => {
    if (!deposit || !existing || !batchDeposit || BigInt(deposit.withdrawalCredentials) !== 0n) return deposit ?? [];
    const named = { ...deposit, withdrawalCredentials: existing.withdrawalCredentials, depositMessageRoot: undefined };
    return { ...named, depositDataRoot: depositDataRoot(named) };
  });
}
