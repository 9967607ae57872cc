import type { DepositTransaction } from "./buildDepositTransactions";

/** A file for Safe's Transaction Builder, without the optional checksum. */
export interface SafeBatch {
  version: "1.0";
  chainId: string;
  createdAt: number;
  meta: { name: string; description: string };
  transactions: { to: string; value: string; data: string }[];
}

/** A Safe runs a whole file as one transaction. This is one full batch, and leaves room within 128 KiB. */
const MAX_BYTES = 94_000;
/** What MultiSend adds to each call. */
const CALL_BYTES = 85;

/**
 * As many files as it takes for each to fit one transaction.
 *
 * @example
 * const [file] = toSafeBatches(buildDepositTransactions(deposits, { batchDeposit }), { chainId: 1 });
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
  return groups.map((group, index) => ({
    version: "1.0",
    chainId: String(chainId),
    createdAt: Date.now(),
    meta: {
      name: `Validator deposits ${index + 1} of ${groups.length}`,
      description: `${group.flatMap(({ deposits }) => deposits).length} deposits`,
    },
    transactions: group.map(({ to, value, data }) => ({ to, value: value.toString(), data })),
  }));
}
