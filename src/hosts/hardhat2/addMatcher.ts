import { createRequire } from "node:module";
import { stakesimChai } from "../../simulation/stakesimChai";

/** On the project's own chai, if it has one that can be required. */
export function addMatcher(configFile: string): void {
  try {
    (createRequire(configFile)("chai") as { use(plugin: typeof stakesimChai): void }).use(stakesimChai);
  } catch {
    // Then the project can call `chai.use(stakesimChai)` itself.
  }
}
