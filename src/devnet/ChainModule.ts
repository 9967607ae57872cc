import type { DevNode } from "./DevNode";
import type { Driver, Precompile, Setting } from "./types";

/** What `src/chains/<chain>/simulator` exports. */
export interface ChainModule<Options = never, Simulator = object> {
  /** Checks the options. */
  createDriver(node: DevNode, options: Options, setting: Setting): Driver;
  /** For the warnings after a compile. */
  precompiles?(): Precompile[];
  /** The controls. They hold no state, and reach the driver only through the provider. */
  createSimulator(node: DevNode): Simulator | Promise<Simulator>;
}
