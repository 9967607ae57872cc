import { isRecord } from "../../../../common/isRecord";
import { readRecords } from "../../../../common/readRecords";
import { StakesimError } from "../../../../common/StakesimError";
import { asHex } from "../../../../common/toHex";
import { nameForm } from "./nameForm";
import { readClusterLock } from "./readClusterLock";
import { readFields, withStandardNames } from "./readFields";
import {
  addProblem,
  checkReadyToSign,
  checkSafeChecksum,
  malformed,
  TransactionReader,
  withChain,
} from "./readTransactions";
import { type DepositEntry, MAX_DEPOSITS } from "./types";

const NOT_A_DEPOSIT = "it is neither an object with a deposit's fields nor a whole deposit call";
const MAX_CHARACTERS = 100_000_000;

export interface ReadDepositsParameters {
  /**
   * The value of a bare `deposit` call in gwei, which the calldata does not state. You need not give it for a whole
   * number of ETH.
   */
  amountGwei?: bigint;
}

/** The text is whole, but of another kind. */
export class NoDepositsError extends StakesimError {}

/**
 * Reads deposits from the deposit tools' files, cluster locks, providers' replies, transactions and calldata. The text
 * may be JSON, a table, or one item to a line. An entry that cannot be read is returned with its problems. It throws if
 * the text as a whole is none of these, or is over 100 MB or 100,000 entries.
 *
 * @example
 * import { readFileSync } from "node:fs";
 *
 * const entries = readDeposits(readFileSync("deposit_data.json", "utf8"));
 */
export function readDeposits(text: string, { amountGwei }: ReadDepositsParameters = {}): DepositEntry[] {
  if (text.length > MAX_CHARACTERS) throw new StakesimError("it is over the limit of 100 MB");
  const values = valuesOf(text);
  const entries = new Reader(new TransactionReader(amountGwei)).visit(values);
  if (entries.length > 0) return entries;
  const [first] = values;
  if (Array.isArray(first) && first.length === 0) throw new NoDepositsError("it holds no deposits: the list is empty");
  throw noDeposits(nameForm(Array.isArray(first) ? first[0] : first));
}

function valuesOf(text: string): unknown[] {
  try {
    return readRecords(text, MAX_DEPOSITS).map(({ value }) => value);
  } catch (error) {
    const form = nameForm(text.trimStart().slice(0, 60));
    throw form ? new StakesimError(noDeposits(form).message) : error;
  }
}

function noDeposits(form: string | undefined): NoDepositsError {
  return new NoDepositsError(`it holds no deposits${form ? `: it is ${form}` : ""}`);
}

/** Each method gives nothing for a value that has no deposit in it, so any wrapper can be looked through. */
class Reader {
  constructor(private readonly transactions: TransactionReader) {}

  visit(value: unknown): DepositEntry[] {
    if (typeof value === "string") return this.transactions.readText(value);
    const entries = Array.isArray(value) ? this.visitList(value) : isRecord(value) ? this.visitObject(value) : [];
    checkRoom(entries.length);
    return entries;
  }

  /** Beside a deposit, no item is passed over. */
  private visitList(items: unknown[]): DepositEntry[] {
    checkRoom(items.length);
    let total = 0;
    const found = items.map((item) => {
      const entries = this.visit(item);
      checkRoom((total += entries.length));
      return entries;
    });
    if (total === 0) return [];
    return found.flatMap((entries, index) => {
      if (entries.length > 0) return entries;
      const form = nameForm(items[index]);
      return malformed(form ? `it is ${form}` : NOT_A_DEPOSIT);
    });
  }

  private visitObject(record: Record<string, unknown>): DepositEntry[] {
    checkRoom(Object.keys(record).length);
    const fields = withStandardNames(record);
    const { cluster_definition: definition, distributed_validators: validators } = fields;
    if (isRecord(definition) && Array.isArray(validators)) return readClusterLock(definition, validators);

    const dataField = this.transactions.dataField(fields);
    const inner = Object.entries(fields).map(([name, value]) => (name === dataField ? [] : this.visit(value)));
    const calls = inner.filter(hasCall).flat();
    const listed = inner.filter((entries) => !hasCall(entries)).flat();
    const transaction = dataField === undefined ? [] : this.transactions.read(fields, dataField);
    if (isDeposit(fields, calls.length + listed.length + transaction.length > 0)) listed.unshift(readFields(fields));

    const entries = joined(listed, transaction.length > 0 ? joined(transaction, calls) : calls);
    const [only] = entries;
    const stated = asHex(fields.pubkey, 48);
    if (stated && entries.length === 1 && only?.pubkey && only.pubkey !== stated)
      only.problems.push({
        code: "calldata_mismatch",
        message: "the deposit is for another key than the one beside it",
      });
    const hasOtherList =
      Array.isArray(fields.transactions) &&
      fields.transactions.length > 0 &&
      inner[Object.keys(fields).indexOf("transactions")]?.length === 0;
    if (hasOtherList || isOtherTransaction(fields, dataField))
      addProblem(entries, {
        code: "calldata_mismatch",
        message: "the transaction beside it does not make this deposit",
      });
    checkSafeChecksum(record, entries);
    checkReadyToSign(record, entries);
    return withChain(entries, fields);
  }
}

/** A signer's wallet reads `to`, `value` and `data`, whatever else stands beside them. */
function isOtherTransaction(fields: Record<string, unknown>, dataField: string | undefined): boolean {
  return "to" in fields && ("data" in fields ? dataField !== "data" : "value" in fields && dataField === undefined);
}

function hasCall(entries: DepositEntry[]): boolean {
  return entries.some(({ call }) => call);
}

/** One that lacks a field still counts, so that the field is named. */
function isDeposit(fields: Record<string, unknown>, hasInnerDeposit: boolean): boolean {
  const count = ["pubkey", "withdrawal_credentials", "signature"].filter((name) => name in fields).length;
  if (count === 3) return true;
  if (hasInnerDeposit || ["effective_balance", "epoch", "message"].some((name) => name in fields)) return false;
  return count === 2 || ("withdrawal_credentials" in fields && "amount" in fields);
}

/** A provider gives both a list and the call for it, and the call is what gets sent. */
function joined(listed: DepositEntry[], called: DepositEntry[]): DepositEntry[] {
  if (listed.length === 0 || called.length === 0) return [...listed, ...called];
  if (identityOf(listed) !== identityOf(called)) {
    addProblem(listed, { code: "calldata_mismatch", message: "the call beside it holds other deposits than the list" });
    return listed;
  }
  const byKey = new Map(called.map((entry) => [entry.pubkey, entry]));
  return listed.map((entry) => {
    const { call, problems = [] } = byKey.get(entry.pubkey) ?? {};
    const [to, other] = [call?.to ?? entry.call?.to, entry.call?.to];
    if (other && to !== other)
      problems.push({ code: "calldata_mismatch", message: "its two forms have two recipients" });
    return { ...entry, call: call && { ...call, to }, problems: [...entry.problems, ...problems] };
  });
}

function identityOf(entries: DepositEntry[]): string {
  return entries
    .map(({ deposit: d }) => [d?.pubkey, d?.withdrawalCredentials, d?.signature, d?.depositDataRoot].join())
    .sort()
    .join();
}

function checkRoom(count: number): void {
  if (count > MAX_DEPOSITS) throw new StakesimError("it is over the limit of 100,000 entries");
}
