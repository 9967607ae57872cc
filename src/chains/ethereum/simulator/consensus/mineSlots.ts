import { numberToHex } from "viem/utils";
import { type Config, timeAt } from "../../beacon/config";
import type { DevNode } from "../../../../devnet/DevNode";
import type { RequestQueue } from "../requestQueue";

/** One block, at the last slot's time. While a request contract has a queue or a raised fee, each slot gets one. */
export async function mineSlots(
  node: DevNode,
  queues: readonly RequestQueue[],
  { config, slot }: { config: Config; slot: number },
  target: number,
): Promise<void> {
  if (target <= slot) return;
  let needed = 0;
  for (const queue of queues) needed = Math.max(needed, await queue.blocksToRest());
  const between = Array.from({ length: Math.min(needed, target - slot - 1) }, (_, index) => slot + 1 + index);
  for (const next of [...between, target]) {
    await node.send("evm_setNextBlockTimestamp", numberToHex(timeAt(config, next)));
    await node.send("evm_mine");
  }
}
