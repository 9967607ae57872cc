import type { DepositLogs } from "./depositLogs";
import type { BeaconAnswer } from "./findDepositsOnBeacon";
import { historyOf } from "./keyHistory";

const MAX_RUNS = 8;

/**
 * Whether the beacon node's queue accounts for the newest deposits that it has seen. Deposits leave it in order, so it
 * is whole if it has the newest one that is not a validator's, or if it is past the one that made the newest validator.
 *
 * `seenBlock` is the last block whose deposits the beacon node has, and `toBlock` is the execution node's head.
 */
export async function proveQueue(
  { queued, findValidators, forkVersion }: BeaconAnswer,
  logs: DepositLogs,
  { seenBlock, toBlock }: { seenBlock: bigint; toBlock: bigint },
): Promise<boolean> {
  let left = MAX_RUNS;
  for await (const run of logs.newestFirst(toBlock)) {
    const seen = run.filter(({ block }) => block <= seenBlock).map(({ deposit }) => deposit);
    const keys = new Set(seen.map(({ pubkey }) => pubkey).filter((pubkey) => !queued.has(pubkey)));
    const validators = new Map((await findValidators([...keys])).map(({ pubkey, validator }) => [pubkey, validator]));
    for (const deposit of seen) {
      if (queued.has(deposit.pubkey)) return true;
      // One with a bad signature leaves no trace, and neither does a top-up.
      if (historyOf([deposit], forkVersion) === undefined) continue;
      const validator = validators.get(deposit.pubkey);
      if (validator === undefined) return false;
      const holdsIt = 4n * validator.balanceGwei > 3n * (deposit.signed?.amountGwei ?? 0n);
      if (holdsIt && (await findValidators([String(validator.index + 1)])).length === 0) return true;
    }
    if (run.at(-1)?.index === 0n) return true;
    if (--left === 0) break;
  }
  // With nothing to hold it against, a queue is believed unless it is silence.
  return queued.size > 0 || (await logs.count(toBlock)) === 0n;
}
