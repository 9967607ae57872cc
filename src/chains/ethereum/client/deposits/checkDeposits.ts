import type { Hex } from "viem";
import { describeFork, forkVersionOf, type NetworkParameters } from "../../beacon/networks";
import { depositDataRoot, depositMessageRoot } from "../../beacon/roots";
import { groupBy } from "../../../../common/groupBy";
import { toAddress } from "../../../../common/toAddress";
import { checkAmount } from "./amounts";
import { checkCredentials } from "./checkCredentials";
import { checkSignatures } from "./checkSignatures";
import { hasDeposit, historyOf, type KeyHistory, looksLikeFirst, mayHaveHad, paysOwner } from "./keyHistory";
import type { Deposit, DepositEntry, PriorDeposit, Problem } from "./types";

export type { PriorDeposit };

export interface CheckDepositsParameters extends NetworkParameters {
  /** Every deposit must pay out to this address. */
  withdrawalAddress?: string;
  /**
   * What the chain already has for these keys, oldest first, from `findDepositsOnChain` or `findDepositsOnBeacon`. If
   * you use both, put the beacon node's first.
   */
  prior?: readonly PriorDeposit[];
}

/** `checkDeposits` returns one of these for each entry. The entry has passed if `problems` is empty. */
export interface CheckedEntry extends DepositEntry {
  /** The fork version under which its signature verifies. */
  signedFor?: Hex;
  /** The key is already taken, under these same credentials. Sending it would be a top-up. */
  isDeposited?: boolean;
  /**
   * For a key that is taken, this tells whether this very deposit is on the chain. It is "presumed" for a whole stake
   * whose validator has about that much from deposits that `prior` does not show.
   */
  sent?: "yes" | "presumed" | "no";
  /** Only all the logs can show that this very deposit is not in: a balance does not tell which deposits made it. */
  needsAllLogs?: boolean;
  /** For a key that is taken, this tells whose it is and what it holds. */
  existing?: { withdrawalCredentials: Hex; stakeGwei: bigint; validatorIndex?: number };
}

type Readable = CheckedEntry & { deposit: Deposit };

const UNKNOWN_AMOUNT: Problem = {
  code: "unknown_amount",
  message:
    "the amount is unknown: the call does not state it, and its root fits no whole number of ETH. Give it with --amount",
};
const UNSIGNED: Problem = {
  code: "malformed_signature",
  message:
    "it has no signature, so it can only top up a validator, and none is known for this key: without one the ETH is lost. To look for it, give --beacon",
};

/**
 * Looks for the ways in which a deposit could lose or lock money, and lists them in each entry's `problems`. `ok` is
 * true if there is at least one entry and none has a problem. If you name no network, each deposit is held to its own
 * fork version.
 *
 * It asks no node, so give it `prior` to find keys that are already taken. It throws only for bad parameters, such as
 * an unknown network.
 *
 * @example
 * import { readFileSync } from "node:fs";
 *
 * const input = readDeposits(readFileSync("deposit_data.json", "utf8"));
 * const { ok, entries } = checkDeposits(input, { network: "hoodi", withdrawalAddress: address });
 */
export function checkDeposits(
  input: readonly (DepositEntry | Deposit)[],
  parameters: CheckDepositsParameters = {},
): { ok: boolean; entries: CheckedEntry[] } {
  const target = forkVersionOf(parameters);
  const address =
    parameters.withdrawalAddress === undefined
      ? undefined
      : toAddress(parameters.withdrawalAddress, "The withdrawal address");
  const entries = input.map((item): CheckedEntry =>
    "problems" in item
      ? { ...item, problems: [...item.problems] }
      : { deposit: item, pubkey: item.pubkey, problems: [] },
  );
  const readable = entries.filter((entry): entry is Readable => entry.deposit !== undefined);
  const signatures = checkSignatures(
    readable.map(({ deposit }) => deposit),
    target,
  );
  const prior = groupBy(parameters.prior ?? [], ({ pubkey }) => pubkey);

  readable.forEach((entry, index) => {
    const { deposit, problems } = entry;
    const { problems: unsigned = [], signedFor } = signatures[index] ?? {};
    entry.signedFor = signedFor;
    if (entry.isAmountUnknown && signedFor === undefined) return void problems.push(UNKNOWN_AMOUNT);

    const fork = target ?? signedFor ?? deposit.forkVersion;
    const history = historyOf(prior.get(deposit.pubkey) ?? [], fork);
    problems.push(...checkRoots(deposit));
    entry.isDeposited = history !== undefined && paysOwner(deposit, history);
    if (history && entry.isDeposited) return checkTopUp(entry, history, fork, address);

    if (BigInt(deposit.signature) === 0n && BigInt(deposit.withdrawalCredentials) === 0n) problems.push(UNSIGNED);
    else problems.push(...unsigned);
    problems.push(...checkCredentials(deposit, address), ...checkAmount(deposit, fork));
    if (history) {
      problems.push({
        code: "key_has_other_credentials",
        message: `the key already belongs to the credentials ${history.withdrawalCredentials}, and this ETH would go to them`,
      });
    }
  });
  markDuplicates(entries);
  return { ok: isOk(entries), entries };
}

export function isOk(entries: readonly DepositEntry[]): boolean {
  return entries.length > 0 && entries.every(({ problems }) => problems.length === 0);
}

/** Consensus reads neither the signature nor the credentials of a key's later deposits. */
function checkTopUp(entry: Readable, history: KeyHistory, fork: Hex | undefined, address: string | undefined): void {
  const { deposit, problems, signedFor } = entry;
  const { withdrawalCredentials, stakeGwei, validator } = history;
  const paid = { ...deposit, withdrawalCredentials };
  entry.existing = { withdrawalCredentials, stakeGwei, validatorIndex: validator?.index };
  if (hasDeposit(history, deposit)) entry.sent = "yes";
  else entry.sent = signedFor && looksLikeFirst(history, deposit) ? "presumed" : "no";
  entry.needsAllLogs = entry.sent !== "yes" && mayHaveHad(history, deposit);

  if (fork && signedFor && signedFor !== fork) {
    const message = `it is signed for ${describeFork(signedFor)}, and would top up this key on ${describeFork(fork)}`;
    problems.push({ code: "invalid_signature", message });
  }
  problems.push(...checkCredentials(paid, address), ...checkAmount(paid, fork));
  if (validator?.isLeaving) {
    problems.push({
      code: "validator_exited",
      message: `validator ${validator.index} has exited or is exiting, and its key can never validate again: a deposit would only wait in the queue and be paid back out`,
    });
  }
}

function checkRoots(deposit: Deposit): Problem[] {
  const problems: Problem[] = [];
  const [data, message] = [depositDataRoot(deposit), depositMessageRoot(deposit)];
  if (data !== deposit.depositDataRoot) {
    problems.push({
      code: "data_root_mismatch",
      message: `deposit_data_root does not match the other fields, whose root is ${data}`,
    });
  }
  if (message !== (deposit.depositMessageRoot ?? message)) {
    problems.push({
      code: "message_root_mismatch",
      message: `deposit_message_root does not match the other fields, whose root is ${message}`,
    });
  }
  return problems;
}

function markDuplicates(entries: CheckedEntry[]): void {
  const seen = new Map<string, { entry: CheckedEntry; place: string }>();
  entries.forEach((entry, index) => {
    const { pubkey, deposit, isChoice, place = `entry ${index + 1}` } = entry;
    if (pubkey === undefined) return;
    const names = [`${pubkey} ${deposit?.amountGwei}`, pubkey];
    const [same, first] = names.map((name) => seen.get(name));
    for (const name of names) if (!seen.has(name)) seen.set(name, { entry, place });
    const isOtherChoice =
      isChoice &&
      first?.entry.isChoice &&
      first.entry.deposit?.withdrawalCredentials === deposit?.withdrawalCredentials;
    if (first === undefined || (isOtherChoice && !same)) return;
    const hint = same ? "" : ", for another amount: take one at a time, or choose with --amount";
    entry.problems.push({
      code: "duplicate_pubkey",
      message: `it has the same key as ${(same ?? first).place}${hint}`,
    });
  });
}
