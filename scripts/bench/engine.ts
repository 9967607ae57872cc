import { json } from "node:stream/consumers";
import { BeaconChain } from "../../src/chains/ethereum/beacon/BeaconChain";
import { resolveConfig } from "../../src/chains/ethereum/beacon/config";
import type { Operation } from "../../src/chains/ethereum/beacon/types";
import { peakMegabytes } from "./peakMemory";

// The built engine, with a block in every slot and its history kept. A process of its own, to measure its memory.

async function main(): Promise<void> {
  const { seats } = (await json(process.stdin)) as { seats: Operation[] };
  const [chain, inputs] = [new BeaconChain(resolveConfig("bench", {})), [{ slot: 0, operations: seats }]];
  chain.follow(inputs, 0);
  const start = performance.now();
  chain.follow(inputs, 256 * 32);
  if (chain.head.nextWithdrawalIndex < 250 * Math.min(seats.length, 512)) throw new Error("The sweep did not pay");
  console.log(JSON.stringify({ ms: performance.now() - start, megabytes: peakMegabytes() }));
}

void main();
