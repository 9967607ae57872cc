import type { DepositLogs } from "./depositLogs";
import type { BeaconAnswer } from "./findDepositsOnBeacon";
import { historyOf } from "./keyHistory";
import type { PriorDeposit } from "./types";

/** Pages of logs, or blocks of receipts. */
const MAX_RUNS = 8;

/**
 * Whether the beacon node accounts for the newest deposits that it has seen: each is queued or has a validator. An
 * empty queue needs more, as a top-up has a validator either way. Deposits leave the queue in order, so the older ones
 * are out if these go back to the contract's first, or include the newest validator's.
 *
 * `seenBlock` is the last block whose deposits the beacon node has, and `toBlock` is the execution node's head.
 */
export async function proveQueue(
  { queued, findValidators, forkVersion }: BeaconAnswer,
  logs: DepositLogs,
  { seenBlock, toBlock }: { seenBlock: bigint; toBlock: bigint },
): Promise<boolean> {
  // One with a bad signature leaves no trace.
  const isSigned = (deposit: PriorDeposit): boolean => historyOf([deposit], forkVersion) !== undefined;
  let [left, newest] = [MAX_RUNS, -1];
  for await (const run of logs.newestFirst(toBlock)) {
    const seen = run.filter(({ block }) => block <= seenBlock).map(({ deposit }) => deposit);
    const out = seen.filter(({ pubkey }) => !queued.has(pubkey));
    const found = await findValidators([...new Set(out.map(({ pubkey }) => pubkey))]);
    const validators = new Map(found.map(({ pubkey, validator }) => [pubkey, validator]));
    for (const deposit of out) {
      const [validator, amountGwei] = [validators.get(deposit.pubkey), deposit.signed?.amountGwei ?? 0n];
      // Until a validator starts, it holds all that it was paid.
      if (validator ? validator.hasStarted === false && validator.balanceGwei < amountGwei : isSigned(deposit))
        return false;
      const holdsIt = validator && 4n * validator.balanceGwei > 3n * amountGwei;
      if (holdsIt && validator.index > newest && isSigned(deposit)) newest = validator.index;
    }
    if (out.length < seen.length || run.at(-1)?.index === 0n) return true;
    if (--left === 0) break;
  }
  if (queued.size > 0 || (await logs.count(toBlock)) === 0n) return true;
  return newest >= 0 && (await findValidators([String(newest + 1)])).length === 0;
}
