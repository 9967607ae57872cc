import type { IgnitionModule } from "@nomicfoundation/ignition-core";
import { isRecord } from "../../common/isRecord";
import { acceptEarlierCode } from "./acceptEarlierCode";

// How the modules and the plugin know of each other. The symbols are global, as one may be loaded through `require`
// and the other through `import`.

const OURS = Symbol.for("stakesim.module");
const PLUGIN = Symbol.for("stakesim.checksDeployments");

const UNCHECKED =
  'Add the plugin "stakesim/hardhat" to the Hardhat config. Without it, no parameter of its Ignition modules is ' +
  'checked, and those under "Stakesim" are IGNORED.';

let isFirstUse = true;

export function markPlugin(): void {
  Reflect.set(globalThis, PLUGIN, true);
}

export function markModule(module: IgnitionModule): void {
  const { futures } = module;
  // Ignition first reads them when it runs the module, and by then every plugin is loaded.
  const get = (): IgnitionModule["futures"] => {
    if (isFirstUse && !(PLUGIN in globalThis)) {
      process.emitWarning(UNCHECKED, "StakesimWarning");
      acceptEarlierCode((future) => isOurs(future.module));
    }
    isFirstUse = false;
    return futures;
  };
  Object.defineProperties(module, { [OURS]: { value: true }, futures: { get } });
}

export function isOurs(module: IgnitionModule): boolean {
  return OURS in module;
}

/** The module and all that it uses, each once. */
export function modulesIn(module: IgnitionModule): IgnitionModule[] {
  const found = new Set([module]);
  for (const { submodules } of found) for (const submodule of submodules) found.add(submodule);
  return [...found];
}

export function usesOurs(module: unknown): module is IgnitionModule {
  return (
    isRecord(module) && module.submodules instanceof Set && modulesIn(module as unknown as IgnitionModule).some(isOurs)
  );
}
