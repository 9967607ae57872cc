import type { Hex } from "viem";
import { formatEther, parseTransaction } from "viem/utils";
import { WEI_PER_GWEI } from "../../beacon/constants";
import { isRecord } from "../../../../common/isRecord";
import { toAddress } from "../../../../common/toAddress";
import { totalWei } from "./buildDepositTransactions";
import { CalldataReader, SELECTORS } from "./readCalldata";
import { safeChecksum } from "./toSafeBatches";
import type { DepositEntry, Problem } from "./types";

const BROKEN_CALL = "it starts as a deposit call, but is cut off, empty, or followed by more";
const NO_RECIPIENT: Problem = { code: "wrong_recipient", message: "its transaction has no recipient" };
const NO_VALUE: Problem = {
  code: "amount_mismatch",
  message: "a transaction in this file has no value, and so would pay nothing",
};

/** Reads bare calldata, serialized transactions, and objects such as `{ to, value, data }`. */
export class TransactionReader {
  private readonly calldata = new CalldataReader();
  private readonly isCall = new RegExp(`^\\s*(0x)?(${SELECTORS})`, "i");
  private readonly isSerialized = new RegExp(`^\\s*(0x)?(0[12])?f[9a][\\da-f]{50,250}?(${SELECTORS})`, "i");

  /** @param amountGwei Of a bare `deposit` call. */
  constructor(private readonly amountGwei?: bigint) {}

  /** Nothing if the text is not meant as a deposit call. */
  readText(text: string): DepositEntry[] {
    if (this.isCall.test(text)) return this.calldata.read(hexOf(text), this.amountGwei) ?? malformed(BROKEN_CALL);
    if (!this.isSerialized.test(text)) return [];
    try {
      const { to, value = 0n, data, chainId } = parseTransaction(hexOf(text));
      const entries = this.read({ to, value, data, chain_id: chainId }, "data");
      if (!to) addProblem(entries, NO_RECIPIENT);
      return entries;
    } catch {
      return malformed(BROKEN_CALL);
    }
  }

  /** The name of the field that makes this object a transaction. */
  dataField(fields: Record<string, unknown>): string | undefined {
    return ["data", "input", "calldata", "contract_call_data"].find((name) => {
      const text = fields[name];
      return typeof text === "string" && this.isCall.test(text);
    });
  }

  read(fields: Record<string, unknown>, dataField: string): DepositEntry[] {
    const [to, stated] = [fields.to ?? fields.deposit_address, fields.value ?? fields.deposit_amount_wei ?? undefined];
    const value = toWhole(stated);
    if (stated !== undefined && value === undefined) return malformed("the value must be a whole number of wei");
    if (Number(fields.operation ?? 0) !== 0) return malformed("it is a delegate call, which a deposit never is");
    const amountGwei = value === undefined ? this.amountGwei : value / WEI_PER_GWEI;
    const entries = this.calldata.read(hexOf(String(fields[dataField])), amountGwei);
    if (entries === undefined) return malformed(BROKEN_CALL);

    const deposits = entries.flatMap(({ deposit, isAmountUnknown }) => (isAmountUnknown ? [] : (deposit ?? [])));
    if (value !== undefined && deposits.length === entries.length && value !== totalWei(deposits)) {
      const message = `its transaction pays ${formatEther(value)} ETH for deposits of ${formatEther(totalWei(deposits))} ETH`;
      addProblem(entries.slice(0, 1), { code: "amount_mismatch", message });
    }
    try {
      const address = to === undefined ? undefined : toAddress(to as string, "to");
      for (const { call } of entries) if (call) call.to = address;
    } catch {
      addProblem(entries, {
        code: "malformed",
        message: "its transaction's recipient is not an address, or has a wrong checksum",
      });
    }
    return withChain(entries, fields);
  }
}

/** Gives the chain id of a transaction, or of a file of them, to the calls that have none. */
export function withChain(entries: DepositEntry[], fields: Record<string, unknown>): DepositEntry[] {
  const stated = fields.chainId ?? fields.chain_id;
  if (stated === undefined || stated === null) return entries;
  const chainId = toWhole(stated);
  for (const { call, problems } of entries) {
    if (call && chainId === undefined) problems.push({ code: "malformed", message: "chainId is not a whole number" });
    else if (call) call.chainId ??= Number(chainId);
  }
  return entries;
}

/** A provider's call may leave these to its sender, but Safe's files and those of `build` are signed as they stand. */
export function checkReadyToSign(file: Record<string, unknown>, entries: DepositEntry[]): void {
  const { meta, chainId, transactions } = file;
  if (!Array.isArray(transactions) || (meta === undefined && chainId === undefined)) return;
  const calls = transactions.filter(isRecord).filter(({ data }) => typeof data === "string");
  const lack = (field: string): boolean => calls.some((call) => (call[field] ?? undefined) === undefined);
  if (lack("to"))
    addProblem(
      entries.filter(({ call }) => call && !call.to),
      NO_RECIPIENT,
    );
  if (lack("value")) addProblem(entries.slice(0, 1), NO_VALUE);
}

/** Safe takes a file without a checksum too. */
export function checkSafeChecksum(file: Record<string, unknown>, entries: DepositEntry[]): void {
  const { meta, transactions } = file;
  if (!Array.isArray(transactions) || !isRecord(meta) || !meta.checksum) return;
  if (typeof meta.checksum === "string" && hexOf(meta.checksum) === safeChecksum({ ...file, meta })) return;
  const message = "Safe's checksum does not match: the file was changed after it was written";
  addProblem(entries.slice(0, 1), { code: "checksum_mismatch", message });
}

export function addProblem(entries: readonly DepositEntry[], problem: Problem): void {
  for (const { problems } of entries) problems.push(problem);
}

export function malformed(message: string): DepositEntry[] {
  return [{ problems: [{ code: "malformed", message }] }];
}

function hexOf(text: string): Hex {
  return `0x${text.trim().toLowerCase().replace(/^0x/, "")}`;
}

function toWhole(value: unknown): bigint | undefined {
  if (typeof value === "bigint" || Number.isInteger(value)) return BigInt(value as number);
  return typeof value === "string" && /^(\d{1,78}|0x[\da-f]{1,64})$/i.test(value.trim()) ? BigInt(value) : undefined;
}
