import { json } from "node:stream/consumers";
import { peakMegabytes } from "../../../scripts/bench/peakMemory";
import { Oracle } from "./Oracle.mjs";

// Times Lodestar at its quickest: with a block only in the slots that need one. Building its genesis is not counted.

const { seats, deposit, exit } = await json(process.stdin);
const oracle = new Oracle(seats);
const start = performance.now();
if (deposit === undefined) {
  oracle.advance(256 * 32);
} else {
  oracle.advance(321);
  oracle.apply(deposit);
  oracle.advance(276 * 32);
  oracle.apply(exit);
  oracle.advance(537 * 32);
  while (oracle.state.balances.get(seats.length) > 0) oracle.payWithdrawals();
  oracle.advance(538 * 32);
  if (!oracle.summary().validators.at(-1).includes("withdrawal_done")) throw new Error("It was not withdrawn");
}
console.log(JSON.stringify({ ms: performance.now() - start, megabytes: peakMegabytes() }));
