import { avalancheRows } from "./avalanche";
import { beaconRows } from "./beacon";
import { beaconImportRows } from "./beaconImport";
import { chainRows } from "./chains";
import { depositRows } from "./deposits";
import { ejectorRows } from "./ejector";
import { measureGas } from "./gas";
import { monadRows } from "./monad";
import { pluginRows } from "./plugin";
import { providerRows } from "./providers";
import { printRow, type Row, whole } from "./report";
import { seiRows } from "./sei";

async function* gasRows(): AsyncGenerator<Row> {
  for (const { name, gas, bestPeer, target } of await measureGas()) {
    const met = gas < bestPeer && gas <= (target ?? Infinity);
    yield {
      name: `Own gas: ${name}`,
      measured: whole(gas),
      baseline: `${whole(bestPeer)} for the best peer`,
      target: target ? whole(target) : "below it",
      met,
    };
  }
}

const PARTS = {
  plugin: pluginRows,
  chains: chainRows,
  monad: monadRows,
  sei: seiRows,
  deposits: depositRows,
  beacon: beaconRows,
  beaconImport: beaconImportRows,
  ejector: ejectorRows,
  providers: providerRows,
  avalanche: avalancheRows,
  gas: gasRows,
};

/** BENCH=plugin,gas runs only those parts. A miss is reported, and is not an error. */
async function main(): Promise<void> {
  console.log("| What | Measured | Baseline | Target | |\n|---|--:|--:|--:|---|");
  for (const [name, rows] of Object.entries(PARTS)) {
    if (process.env.BENCH?.split(",").includes(name) ?? true) for await (const row of rows()) printRow(row);
  }
}

void main();
