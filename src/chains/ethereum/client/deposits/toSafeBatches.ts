import type { Hex } from "viem";
import { keccak256, stringToBytes } from "viem/utils";
import { isRecord } from "../../../../common/isRecord";
import type { DepositTransaction } from "./buildDepositTransactions";

/** This is the content of a file for Safe's Transaction Builder. */
export interface SafeBatch {
  version: "1.0";
  chainId: string;
  createdAt: number;
  meta: { name: string; description: string; checksum?: Hex };
  transactions: { to: string; value: string; data: string }[];
}

/** A Safe runs a whole file as one transaction. This is one full batch, and leaves room within 128 KiB. */
const MAX_BYTES = 94_000;
/** What MultiSend adds to each call. */
const CALL_BYTES = 85;

/**
 * Turns deposit transactions into files for Safe's Transaction Builder. A Safe runs a whole file as one transaction, so
 * it returns as many files as it takes for each to fit.
 *
 * @example
 * import { writeFileSync } from "node:fs";
 *
 * const files = toSafeBatches(buildDepositTransactions(deposits, { batchDeposit: "0x…" }), { chainId: 1 });
 * files.forEach((file, index) => writeFileSync(`safe-${index}.json`, JSON.stringify(file)));
 */
export function toSafeBatches(
  transactions: readonly DepositTransaction[],
  { chainId }: { chainId: number },
): SafeBatch[] {
  const groups: DepositTransaction[][] = [];
  let size = Infinity;
  for (const transaction of transactions) {
    const own = transaction.data.length / 2 + CALL_BYTES;
    if (size + own > MAX_BYTES) {
      groups.push([]);
      size = 0;
    }
    groups.at(-1)?.push(transaction);
    size += own;
  }
  const batches = groups.map((group, index): SafeBatch => ({
    version: "1.0",
    chainId: String(chainId),
    createdAt: Date.now(),
    meta: {
      name: `Validator deposits ${index + 1} of ${groups.length}`,
      description: `${group.flatMap(({ deposits }) => deposits).length} deposits`,
    },
    transactions: group.map(({ to, value, data }) => ({ to, value: value.toString(), data })),
  }));
  return batches.map((batch) => ({ ...batch, meta: { ...batch.meta, checksum: safeChecksum(batch) } }));
}

/** Without it Safe warns that the batch was changed. It leaves out the name, and itself. */
export function safeChecksum(batch: { meta: object }): Hex {
  const meta = Object.fromEntries(Object.entries(batch.meta).filter(([name]) => name !== "checksum"));
  return keccak256(stringToBytes(textOf({ ...batch, meta: { ...meta, name: null } })));
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(textOf).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const names = Object.keys(value).sort();
  return `{${JSON.stringify(names)}${names.map((name) => `${textOf(value[name])},`).join("")}}`;
}
