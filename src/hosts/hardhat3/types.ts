import type { SimulateOptions } from "../../chains/registry";
import type { Eip1193Provider, Limits } from "../../devnet/types";
import type { Chosen } from "../edr/networkFor";
import type { Simulation } from "../../simulation/Simulation";

// Hardhat 3 cannot be installed beside the Hardhat 2 that builds this, so its types are given here as far as they are
// used. Users get plugin.d.ts in their place, and examples/hardhat3 checks that against the real ones.

export interface Network extends Chosen {
  type?: string;
  hardfork?: string;
  /** Ours, in the resolved config. */
  stakesimLimits?: Limits;
}

export interface Config {
  stakesim?: SimulateOptions;
  networks?: Record<string, Network>;
}

export interface Context {
  config: Config & { paths: { root: string } };
  globalOptions: { coverage?: boolean };
}

export interface Connection {
  networkConfig: Network;
  provider: Eip1193Provider;
  stakesim?: Simulation;
}
