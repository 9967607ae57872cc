import { TASK_COMPILE_SOLIDITY_EMIT_ARTIFACTS, TASK_NODE_GET_PROVIDER } from "hardhat/builtin-tasks/task-names";
import { extendConfig, extendEnvironment, subtask } from "hardhat/config";
import "hardhat/types/config";
import "hardhat/types/runtime";
import { enabledChains, type SimulateOptions } from "../../chains/registry";
import type { Compilation } from "../../simulation/warnings/types";
import { createSimulation, type Simulation } from "../../simulation/Simulation";
import "../../simulation/stakesimChai";
import { addMatcher } from "./addMatcher";
import { applyProfile } from "./applyProfile";
import "./checkIgnition";
import { keepViemLocal } from "./keepViemLocal";
import { printWarnings } from "./printWarnings";
import { asPluginError, nodeTask, wrapProviders } from "./wrapProviders";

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

extendConfig((config, { stakesim = {}, networks }) => {
  try {
    enabledChains(stakesim);
  } catch (error) {
    throw asPluginError(error);
  }
  config.stakesim = stakesim;
  applyProfile(config.networks.hardhat, stakesim, networks?.hardhat);
});

extendEnvironment((hre) => {
  if (hre.config.stakesim.profile && hre.network.name === "hardhat") keepViemLocal(hre.config.networks.hardhat.chainId);
  addMatcher(hre.config.paths.configFile);
  // Looked up at each request, because `hardhat coverage` replaces the provider.
  hre.stakesim = createSimulation({ request: (request) => hre.network.provider.request(request) }, wrapProviders(hre));
});

subtask(TASK_NODE_GET_PROVIDER, (_, __, runSuper): Promise<unknown> => {
  nodeTask.isStarting = true;
  return runSuper().finally(() => (nodeTask.isStarting = false));
});

subtask(
  TASK_COMPILE_SOLIDITY_EMIT_ARTIFACTS,
  async (
    job: Omit<Compilation, "solcVersion"> & { solcBuild: { version: string } },
    hre,
    runSuper,
  ): Promise<unknown> => {
    await printWarnings(hre, { ...job, solcVersion: job.solcBuild.version });
    return runSuper();
  },
);
