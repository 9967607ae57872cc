import "hardhat/types/config";
import "hardhat/types/network";
import type { HardhatPlugin } from "hardhat/types/plugins";
import type { SimulateOptions, Simulation } from "../../index.js";

declare module "hardhat/types/config" {
  interface HardhatUserConfig {
    stakesim?: SimulateOptions;
  }
  interface HardhatConfig {
    stakesim: SimulateOptions;
  }
}

declare module "hardhat/types/network" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged declaration must repeat it
  interface NetworkConnection<ChainTypeT extends ChainType | string = DefaultChainType> {
    stakesim: Simulation;
  }
}

declare const plugin: HardhatPlugin;
export default plugin;
