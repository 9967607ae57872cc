import { json } from "node:stream/consumers";
import { setActivePreset } from "@lodestar/params/setPreset";

// Reads a scenario from standard input, and prints what Lodestar makes of each slot. A process of its own, because
// a preset can be set only once, before Lodestar is loaded.

const { preset, config, seats, slots } = await json(process.stdin);
setActivePreset("mainnet", preset);
const { Oracle } = await import("./Oracle.mjs");

const oracle = new Oracle(seats, config);
let pool = [];
const outcomes = slots.map(({ operations, messages, isCompared }, index) => {
  oracle.advance(index + 1);
  const withdrawals = oracle.payWithdrawals();
  for (const message of pool) if (oracle.judge(message) === "valid") oracle.apply(message);
  for (const operation of operations) oracle.apply(operation);
  const verdicts = messages.map((message) => oracle.judge(message));
  pool = messages.filter((_, position) => verdicts[position] === "valid");
  return { withdrawals, verdicts, ...(isCompared && oracle.summary()) };
});
console.log(JSON.stringify(outcomes));
