import { isRecord } from "../../common/isRecord";
import { parseJson } from "../../common/parseJson";
import { StakesimError } from "../../common/StakesimError";
import { CalldataReader } from "./readCalldata";
import { readFields } from "./readFields";
import { type DepositEntry, MAX_DEPOSITS } from "./types";

/** Where eth-staking-smith, Galaxy, Staked and the Beacon API keep their lists. Nothing else in a wrapper is read. */
const WRAPPERS = ["deposit_data", "data", "attributes", "validators"];
const NOT_A_DEPOSIT = "it is neither an object with a deposit's fields nor a whole deposit call";
const MAX_CHARACTERS = 100_000_000;

/**
 * Reads deposit-cli's and ethdo's files, eth-staking-smith's output, Galaxy's and Staked's responses, and calldata
 * with one call to a line. It throws only if the text as a whole is none of these.
 *
 * @example
 * const { ok, entries } = checkDeposits(readDeposits(text), { network: "hoodi" });
 */
export function readDeposits(text: string): DepositEntry[] {
  if (text.length > MAX_CHARACTERS) throw new StakesimError("it is over the limit of 100 MB");
  // Trimming also takes off a byte order mark.
  const isJson = /^([[{"]|$)/.test(text.trimStart());
  const content = isJson ? parseJson(text.replace(/^\uFEFF/, "")) : text.trim().split(/\s*[\r\n]\s*/, MAX_DEPOSITS + 1);
  const reader = new Reader();
  reader.visit(content);
  if (!reader.hasMetDeposit) throw new StakesimError(`it holds no deposits${hintFor(content)}`);
  return reader.entries;
}

class Reader {
  readonly entries: DepositEntry[] = [];
  hasMetDeposit = false;
  private readonly calldata = new CalldataReader();

  visit(value: unknown): void {
    if (Array.isArray(value)) {
      this.checkRoom(value.length);
      for (const item of value) this.visit(item);
    } else if (typeof value === "string") {
      this.hasMetDeposit ||= /^\s*(0x)?22895118/i.test(value);
      this.add(this.calldata.read(value));
    } else if (!isRecord(value)) this.add(undefined);
    else if ("depositInput" in value) this.visitStaked(value);
    else if ("withdrawal_credentials" in value || ("pubkey" in value && "signature" in value))
      this.add([readFields(value)]);
    else this.visitWrapper(value);
  }

  private visitStaked({ depositInput, validatorKey }: Record<string, unknown>): void {
    const entries = typeof depositInput === "string" ? this.calldata.read(depositInput) : undefined;
    const stated = typeof validatorKey === "string" ? validatorKey.toLowerCase().replace(/^(0x)?/, "0x") : undefined;
    for (const { pubkey, problems } of entries ?? []) {
      if (stated && stated !== pubkey)
        problems.push({ code: "calldata_mismatch", message: "depositInput is for another key than validatorKey" });
    }
    this.hasMetDeposit = true;
    this.add(entries);
  }

  private visitWrapper(wrapper: Record<string, unknown>): void {
    const key = WRAPPERS.find((name) => name in wrapper);
    if (key === undefined) return this.add(undefined);
    const start = this.entries.length;
    this.visit(wrapper[key]);

    // Galaxy's batches also carry the call, and that is what gets sent.
    const call = isRecord(wrapper.deposit_transaction) ? wrapper.deposit_transaction.contract_call_data : undefined;
    const sent = typeof call === "string" ? this.calldata.read(call) : undefined;
    const listed = this.entries.slice(start);
    if (sent === undefined || identityOf(sent) === identityOf(listed)) return;
    for (const { problems } of listed)
      problems.push({
        code: "calldata_mismatch",
        message: "its batch's contract_call_data holds other deposits than deposit_data",
      });
  }

  private add(entries: DepositEntry[] | undefined): void {
    this.hasMetDeposit ||= entries !== undefined && entries.length > 0;
    this.checkRoom(entries?.length ?? 1);
    for (const entry of entries ?? [{ problems: [{ code: "malformed", message: NOT_A_DEPOSIT }] }])
      this.entries.push(entry);
  }

  private checkRoom(count: number): void {
    if (this.entries.length + count > MAX_DEPOSITS) throw new StakesimError("it is over the limit of 100,000 entries");
  }
}

function identityOf(entries: DepositEntry[]): string {
  return entries
    .map(({ deposit: d }) => [d?.pubkey, d?.withdrawalCredentials, d?.signature, d?.depositDataRoot].join())
    .sort()
    .join();
}

function hintFor(content: unknown): string {
  const first: unknown = Array.isArray(content) ? content[0] : content;
  if (isRecord(first) && "crypto" in first)
    return ": it is a keystore, and the file that you want is named deposit_data-….json";
  if (isRecord(first) && ("message" in first || "exit" in first))
    return ": it looks like a signed exit or another message";
  return first === undefined ? ": the list is empty" : "";
}
