import { formatEther } from "viem/utils";
import { isRecord } from "../common/isRecord";
import { messageOf } from "../common/StakesimError";
import { totalWei } from "../ethereum/deposits/buildDepositTransactions";
import type { CheckedEntry } from "../ethereum/deposits/checkDeposits";
import type { Deposit, Problem } from "../ethereum/deposits/types";
import { describeFork } from "../beacon/networks";

/** viem's full message has the node's URL, which may carry an access key. */
export function describeError(error: unknown): string {
  if (!isRecord(error) || typeof error.walk !== "function") return messageOf(error);
  const parts = [error.shortMessage, error.details].filter((part) => typeof part === "string");
  return parts.join(" ").replace(/\b(https?|wss?):\/\/\S+/g, "<URL>");
}

export function placedProblems({ place, problems }: CheckedEntry): Problem[] {
  return problems.map(({ code, message }) => ({
    code,
    message: place === undefined ? message : `${place}: ${message}`,
  }));
}

export function problemLines(entries: readonly CheckedEntry[]): string[] {
  const lines = entries.flatMap(placedProblems).map(({ code, message }) => `${message} [${code}]`);
  return [...lines, `${count(lines.length, "problem")} found. Do not send these deposits.`];
}

export function summaryLines(entries: readonly CheckedEntry[]): string[] {
  const deposits = entries.flatMap(({ deposit }) => deposit ?? []);
  const groups = new Map<string, Deposit[]>();
  for (const { deposit, signedFor } of entries) {
    if (deposit === undefined || signedFor === undefined) continue;
    const key = `for ${describeFork(signedFor)}, withdrawing to ${ownerOf(deposit)}`;
    if (groups.get(key)?.push(deposit) === undefined) groups.set(key, [deposit]);
  }
  const lines = [...groups].map(([key, group]) => `${amountOf(group)} ${key}`);
  return groups.size > 1 ? [...lines, `In all: ${amountOf(deposits)}`] : lines;
}

export function amountOf(deposits: readonly Deposit[]): string {
  return `${count(deposits.length, "deposit")} of ${formatEther(totalWei(deposits))} ETH`;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function ownerOf({ withdrawalCredentials: credentials }: Deposit): string {
  return credentials.startsWith("0x00") ? "BLS keys (0x00)" : `0x${credentials.slice(26)} (${credentials.slice(0, 4)})`;
}
