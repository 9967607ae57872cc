import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measureGas } from "../bench/gas";

const SNAPSHOT = join(__dirname, "gas-snapshot.json");

async function main(): Promise<void> {
  const measured = Object.fromEntries((await measureGas()).map(({ name, gas }) => [name, gas]));
  if (process.env.UPDATE_GAS_SNAPSHOT) writeFileSync(SNAPSHOT, `${JSON.stringify(measured, undefined, 2)}\n`);
  const recorded = JSON.parse(readFileSync(SNAPSHOT, "utf8")) as Record<string, number>;
  const worse = Object.entries(measured).filter(([name, gas]) => gas > (recorded[name] ?? 0));
  for (const [name, gas] of worse) console.error(`${name}: ${gas} gas, up from ${recorded[name]}`);
  console.log(
    worse.length === 0
      ? "No gas figure is above its snapshot."
      : "If that is meant, run this with UPDATE_GAS_SNAPSHOT=1.",
  );
  process.exitCode = worse.length === 0 ? 0 : 1;
}

void main();
