import type { Hex } from "viem";
import { formatUnits, getAddress } from "viem/utils";
import { toAddress } from "../../common/toAddress";
import { bls } from "../../beacon/bls/backend";
import { forkVersionOf, type NetworkParameters } from "../../beacon/networks";
import { checkSignatures, toSigned } from "./checkSignatures";
import { depositDataRoot, depositMessageRoot } from "../../beacon/roots";
import { type Deposit, type DepositEntry, GWEI_PER_ETH, type Problem } from "./types";

/** A deposit that a chain has seen. Without a signature, it is a validator. */
export interface PriorDeposit {
  pubkey: Hex;
  withdrawalCredentials: Hex;
  signed?: { amountGwei: bigint; signature: Hex };
}

export interface CheckDepositsParameters extends NetworkParameters {
  /** Every deposit must pay out to this address. */
  withdrawalAddress?: string;
  /** Oldest first, from `findDepositsOnChain` or `findDepositsOnBeacon`. */
  prior?: readonly PriorDeposit[];
}

export interface CheckedEntry extends DepositEntry {
  /** The fork version under which its signature verifies. */
  signedFor?: Hex;
  /** The key is already taken, under these same credentials. Sending it again would be a top-up. */
  isDeposited?: boolean;
}

/**
 * Finds every way in which a deposit could lose or lock money. With no network named, each deposit is held to its
 * own fork version.
 *
 * @example
 * const { ok, entries } = checkDeposits(readDeposits(text), { network: "hoodi", withdrawalAddress });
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
  const readable = entries.filter((entry): entry is CheckedEntry & { deposit: Deposit } => entry.deposit !== undefined);
  const signatures = checkSignatures(
    readable.map(({ deposit }) => deposit),
    target,
  );
  const prior = groupByKey(parameters.prior ?? []);

  readable.forEach((entry, index) => {
    const { deposit, problems } = entry;
    problems.push(
      ...checkRoots(deposit),
      ...(signatures[index]?.problems ?? []),
      ...checkCredentials(deposit, address),
      ...checkAmount(deposit),
    );
    entry.signedFor = signatures[index]?.signedFor;

    const owner = ownerOf(prior.get(deposit.pubkey) ?? [], target ?? entry.signedFor);
    entry.isDeposited = owner !== undefined && isSameOwner(owner, deposit.withdrawalCredentials);
    if (owner !== undefined && !entry.isDeposited) {
      problems.push({
        code: "key_has_other_credentials",
        message: `the key already belongs to the credentials ${owner}, and this ETH would go to them`,
      });
    }
  });
  markDuplicates(entries);
  return { ok: entries.length > 0 && entries.every(({ problems }) => problems.length === 0), entries };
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

function checkCredentials({ withdrawalCredentials: credentials }: Deposit, expected: string | undefined): Problem[] {
  const prefix = credentials.slice(0, 4);
  const invalid = (message: string): Problem[] => [{ code: "invalid_credentials", message }];
  if (prefix > "0x02") return invalid(`the credentials' prefix ${prefix} is unknown: nothing could ever be withdrawn`);
  const address = prefix === "0x00" ? undefined : getAddress(`0x${credentials.slice(26)}`);
  if (address && /[^0]/.test(credentials.slice(4, 26)))
    return invalid(`${prefix} credentials must have 11 zero bytes before the address`);
  if (address && BigInt(address) === 0n) return invalid("the withdrawal address is zero");
  if (expected === undefined || address === expected) return [];
  return [
    {
      code: "withdrawal_address_mismatch",
      message: `it withdraws to ${address ?? "a BLS key (0x00 credentials)"}, not to ${expected}`,
    },
  ];
}

function checkAmount({ amountGwei, withdrawalCredentials }: Deposit): Problem[] {
  const amount = `${formatUnits(amountGwei, 9)} ETH`;
  const isCompounding = withdrawalCredentials.startsWith("0x02");
  if (amountGwei < GWEI_PER_ETH)
    return [{ code: "amount_too_low", message: `${amount} is under the minimum of 1 ETH; amounts are in gwei` }];
  if (amountGwei <= (isCompounding ? 2048n : 32n) * GWEI_PER_ETH) return [];
  return [
    {
      code: "amount_too_high",
      message: `${amount} is over ${isCompounding ? "the maximum of 2048 ETH" : "32 ETH, which needs 0x02 credentials"}`,
    },
  ];
}

function markDuplicates(entries: CheckedEntry[]): void {
  const firstAt = new Map<Hex, string>();
  entries.forEach(({ pubkey, place, problems }, index) => {
    const first = pubkey && firstAt.get(pubkey);
    if (first !== undefined) problems.push({ code: "duplicate_pubkey", message: `it has the same key as ${first}` });
    else if (pubkey) firstAt.set(pubkey, place ?? `entry ${index + 1}`);
  });
}

function groupByKey(prior: readonly PriorDeposit[]): Map<Hex, PriorDeposit[]> {
  const groups = new Map<Hex, PriorDeposit[]>();
  for (const deposit of prior) groups.set(deposit.pubkey, [...(groups.get(deposit.pubkey) ?? []), deposit]);
  return groups;
}

/** The first deposit with a good signature fixes a key's credentials. Anyone can send a bad one for any key. */
function ownerOf(prior: PriorDeposit[], fork: Hex | undefined): Hex | undefined {
  const counts = ({ signed, ...rest }: PriorDeposit): boolean =>
    !signed || !fork || bls.verify([toSigned({ ...rest, ...signed }, fork)])[0] === "valid";
  return prior.find(counts)?.withdrawalCredentials;
}

/** A validator that has switched from 0x01 to 0x02 still pays the same address. */
function isSameOwner(actual: Hex, stated: Hex): boolean {
  return actual === stated || (actual.startsWith("0x02") && stated === `0x01${actual.slice(4)}`);
}
