import type { Hex } from "viem";
import type { Deposit } from "./types";

// BatchDeposit's packed record, in hex digits: key, signature, data root, amount.
const SIGNATURE_AT = 2 * 48;
const ROOT_AT = SIGNATURE_AT + 2 * 96;
const AMOUNT_AT = ROOT_AT + 2 * 32;
const LENGTH = AMOUNT_AT + 2 * 8;

/**
 * Packs deposits into the `records` argument of BatchDeposit's `batchDepositPacked`. The records leave out the
 * withdrawal credentials, so all the deposits must have the same ones.
 *
 * @example
 * import { parseGwei, zeroHash } from "viem";
 *
 * const totalGwei = deposits.reduce((sum, { amountGwei }) => sum + amountGwei, 0n);
 * await wallet.writeContract({
 *   address: "0x…",
 *   abi: BATCH_DEPOSIT_ABI,
 *   functionName: "batchDepositPacked",
 *   args: [deposits[0].withdrawalCredentials, packRecords(deposits), zeroHash], // Zero accepts any deposit root.
 *   value: parseGwei(String(totalGwei)),
 * });
 */
export function packRecords(deposits: readonly Deposit[]): Hex {
  const records = deposits.map(({ pubkey, signature, depositDataRoot, amountGwei }) => {
    return (
      pubkey.slice(2) +
      signature.slice(2) +
      depositDataRoot.slice(2) +
      amountGwei.toString(16).padStart(LENGTH - AMOUNT_AT, "0")
    );
  });
  return `0x${records.join("")}`;
}

export function splitRecords(records: Hex): Record<string, string | undefined>[] {
  return Array.from({ length: Math.ceil((records.length - 2) / LENGTH) }, (_, index) => {
    const record = records.slice(2 + index * LENGTH, 2 + (index + 1) * LENGTH);
    return {
      pubkey: record.slice(0, SIGNATURE_AT),
      signature: record.slice(SIGNATURE_AT, ROOT_AT),
      deposit_data_root: record.slice(ROOT_AT, AMOUNT_AT),
      amount: record.length === LENGTH ? BigInt(`0x${record.slice(AMOUNT_AT)}`).toString() : undefined,
    };
  });
}
