import { json } from "node:stream/consumers";
import { BeaconChain } from "../../dist/esm/src/chains/ethereum/beacon/BeaconChain.js";
import { resolveConfig } from "../../dist/esm/src/chains/ethereum/beacon/config.js";
import { peakMegabytes } from "./peakMemory.mjs";

// The built engine, with a block in every slot and its history kept. A process of its own, to measure its memory.

const { seats } = await json(process.stdin);
const [chain, inputs] = [new BeaconChain(resolveConfig("bench", {})), [{ slot: 0, operations: seats }]];
chain.follow(inputs, 0);
const start = performance.now();
chain.follow(inputs, 256 * 32);
if (chain.head.nextWithdrawalIndex < 250 * Math.min(seats.length, 512)) throw new Error("The sweep did not pay");
console.log(JSON.stringify({ ms: performance.now() - start, megabytes: peakMegabytes() }));
