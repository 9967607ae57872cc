import { createRequire } from "node:module";
import { resolve } from "node:path";
import { json } from "node:stream/consumers";
import type { ValidatorImport } from "../../src/chains/ethereum/simulator/importing/importValidators";
import type * as Evm from "../../src/hosts/hardhat2/createEvm";
import type * as Simulations from "../../src/simulation/Simulation";
import { peakMegabytes } from "./peakMemory";

// One import on the built package, beneath Hardhat. A process of its own, to measure its memory.

async function main(): Promise<void> {
  const { count, options } = (await json(process.stdin)) as { count: number; options: ValidatorImport };
  // The host for Hardhat 2 is built as CommonJS only.
  const load = createRequire(resolve("dist/cjs/src/index.js"));
  const { createEvm } = load("./hosts/hardhat2/createEvm") as typeof Evm;
  const { createSimulation } = load("./simulation/Simulation") as typeof Simulations;
  const { ethereum } = createSimulation(await createEvm({ ethereum: true }));
  await ethereum.clock();

  const [idleMegabytes, start] = [peakMegabytes(), performance.now()];
  const { validators } = await ethereum.importValidators({ ...options, onProgress: () => undefined });
  if (validators.length !== count) throw new Error(`${validators.length} validators came`);
  console.log(JSON.stringify({ ms: performance.now() - start, idleMegabytes, megabytes: peakMegabytes() }));
}

void main();
