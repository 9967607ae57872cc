import { basename } from "node:path";
import type { Hex } from "viem";
import { describeFork, networkOfChain } from "../../../chains/ethereum/beacon/networks";
import { groupBy } from "../../../common/groupBy";
import { formatStake } from "../../../chains/ethereum/client/deposits/amounts";
import type { Route } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import { withdrawalAddressIn } from "../../../chains/ethereum/client/deposits/checkCredentials";
import type { CheckedEntry } from "../../../chains/ethereum/client/deposits/checkDeposits";
import { hasChoices, type Inspection } from "../../../chains/ethereum/client/deposits/inspectFiles";
import { type Deposit, type Problem, STANDARD_GWEI } from "../../../chains/ethereum/client/deposits/types";
import { placeholderWarnings } from "../placeholderWarnings";
import { count } from "../print";

const MAX_NAMED = 5;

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

/** How much is staked on which network, and who can withdraw it. */
export function summaryLines({ entries, forkVersion }: Pick<Inspection, "entries" | "forkVersion">): string[] {
  const isChoice = hasChoices(entries);
  const forkOf = ({ signedFor }: CheckedEntry): Hex | undefined => signedFor ?? forkVersion;
  const groups = groupBy(entries, (entry) => {
    const [fork, { deposit, existing }] = [forkOf(entry), entry];
    const owner = ownerOf((existing ?? deposit)?.withdrawalCredentials ?? "0x00");
    const terms = `${fork ? ` for ${describeFork(fork)}` : ""}, withdrawing to ${owner}`;
    return [terms, entry.sent === "no", isChoice && deposit?.amountGwei].join("\n");
  });
  const lines = [...groups].map(([key, group]) => {
    const [first] = group as [CheckedEntry];
    const amount = amountOf(depositsOf(group), forkOf(first), first.sent === "no" ? "top-up" : "deposit");
    return `${amount}${key.split("\n")[0]}`;
  });
  if (isChoice) return [...lines, "These are a cluster lock's choices for the same keys. Take one with --amount."];
  const forks = new Set(entries.map(forkOf));
  return groups.size > 1 && forks.size === 1
    ? [...lines, `In all: ${amountOf(depositsOf(entries), [...forks][0])}`]
    : lines;
}

/** Where the files' own transactions go. */
export function recipientLines(entries: readonly CheckedEntry[]): string[] {
  const groups = groupBy(
    entries.filter(({ call }) => call?.to),
    ({ call }) => {
      const kind = call?.functionName === "deposit" ? "the deposit contract" : "the batch contract";
      return `${kind} ${call?.to}${call?.chainId === undefined ? "" : ` on ${describeChain(call.chainId)}`}`;
    },
  );
  return [...groups].map(
    ([to, group]) => `The transactions pay ${amountOf(depositsOf(group), group[0]?.signedFor)} to ${to}`,
  );
}

/** What is no fault, but may not be what was meant. */
export function noteLines({ entries, skipped, forkVersion, logs, isQueueSilent }: Inspection): string[] {
  const lines: string[] = [];
  if (isQueueSilent)
    lines.push(
      "Warning: the beacon node shows no pending deposits at all. Only --rpc can confirm that no key is among them.",
    );
  const unproved =
    logs === "all" ? 0 : entries.filter(({ needsAllLogs, sent }) => needsAllLogs && sent === "no").length;
  if (unproved > 0)
    lines.push(
      `Warning: ${count(unproved, "top-up")} may be in already. Only all the logs tell, which --rpc alone reads.`,
    );
  if (skipped.length > 0) {
    const names = skipped.slice(0, MAX_NAMED).map((path) => basename(path));
    lines.push(
      `Passed over ${count(skipped.length, "other file")}: ${names.join(", ")}${skipped.length > MAX_NAMED ? ", …" : ""}`,
    );
  }
  const full = formatStake(STANDARD_GWEI, forkVersion ?? entries[0]?.signedFor);
  const stakeOf = ({ deposit, existing, sent = "no" }: CheckedEntry): bigint =>
    (existing?.stakeGwei ?? 0n) + (sent === "no" ? (deposit?.amountGwei ?? 0n) : 0n);
  const short = hasChoices(entries)
    ? []
    : entries.filter((entry) => entry.sent !== "presumed" && stakeOf(entry) < STANDARD_GWEI);
  if (short.length > 0)
    lines.push(
      `Note: as far as is known, ${count(short.length, "key")} will hold less than the ${full} that a validator needs to start.`,
    );
  const over = entries.filter(
    (entry) =>
      entry.sent === "no" && entry.existing?.withdrawalCredentials.startsWith("0x01") && stakeOf(entry) > STANDARD_GWEI,
  );
  if (over.length > 0)
    lines.push(
      `Note: ${count(over.length, "top-up")} would pass ${full} without 0x02 credentials, and the excess is paid back out.`,
    );
  const addresses = new Set(depositsOf(entries).map(({ withdrawalCredentials }) => withdrawalCredentials));
  if (entries.some(({ signedFor }) => signedFor === "0x00000000"))
    lines.push(...placeholderWarnings([...addresses].flatMap((credentials) => withdrawalAddressIn(credentials) ?? [])));
  return lines;
}

export function describeChain(chainId: number): string {
  const name = networkOfChain(chainId)?.name;
  return `chain ${chainId}${name ? ` (${name})` : ""}`;
}

export function describeRoute(route: Route): string {
  return route.batchDeposit === undefined
    ? `the deposit contract ${route.depositContract}`
    : `the BatchDeposit ${route.batchDeposit}`;
}

export function amountOf(deposits: readonly Deposit[], forkVersion?: Hex, noun = "deposit"): string {
  const total = deposits.reduce((sum, { amountGwei }) => sum + amountGwei, 0n);
  return `${count(deposits.length, noun)} of ${formatStake(total, forkVersion)}`;
}

function depositsOf(entries: readonly CheckedEntry[]): Deposit[] {
  return entries.flatMap(({ deposit }) => deposit ?? []);
}

function ownerOf(credentials: Hex): string {
  return credentials.startsWith("0x00") ? "BLS keys (0x00)" : `0x${credentials.slice(26)} (${credentials.slice(0, 4)})`;
}
