import { TASK_NODE_GET_PROVIDER, TASK_TEST } from "hardhat/builtin-tasks/task-names";
import { extendConfig, extendEnvironment, subtask, task } from "hardhat/config";
import type { EthereumProvider } from "hardhat/types";
import "hardhat/types/config";
import "hardhat/types/runtime";
import { enabledChains, type SimulateOptions } from "../chains";
import { createSimulation, type Simulation } from "../Simulation";
import "../stakesimChai";
import { addMatcher } from "./addMatcher";
import { asPluginError, SimulatingProvider, wrapIfBare } from "./SimulatingProvider";
import { wrapProvider } from "./wrapProvider";

declare module "hardhat/types/config" {
  interface HardhatUserConfig {
    stakesim?: SimulateOptions;
  }
  interface HardhatConfig {
    stakesim: SimulateOptions;
  }
}

declare module "hardhat/types/runtime" {
  interface HardhatRuntimeEnvironment {
    stakesim: Simulation;
  }
}

extendConfig((config, { stakesim = {} }) => {
  try {
    enabledChains(stakesim);
  } catch (error) {
    throw asPluginError(error);
  }
  config.stakesim = stakesim;
});

extendEnvironment((hre) => {
  if (hre.network.name === "hardhat")
    wrapProvider(hre.network, (provider) => new SimulatingProvider(provider, hre.config));
  addMatcher(hre.config.paths.configFile);
  // Looked up at each request, because `hardhat coverage` replaces the provider.
  hre.stakesim = createSimulation({ request: (request) => hre.network.provider.request(request) });
});

// `hardhat coverage` builds a provider of its own, and then runs this task.
task(TASK_TEST, async (_, hre, runSuper): Promise<unknown> => {
  if ("__SOLIDITY_COVERAGE_RUNNING" in hre) hre.network.provider = await wrapIfBare(hre.network.provider, hre.config);
  return runSuper();
});

// So does `hardhat node`, when the default network is another.
subtask(TASK_NODE_GET_PROVIDER, async (_, { config }, runSuper): Promise<EthereumProvider> => {
  return wrapIfBare((await runSuper()) as EthereumProvider, config);
});
