import type * as Construction from "hardhat/internal/core/providers/construction";
import { HardhatPluginError } from "hardhat/plugins";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { enabledChains } from "../../chains/registry";
import { isRecord } from "../../common/isRecord";
import { StakesimError } from "../../common/StakesimError";
import { checkHardfork } from "../../devnet/checkHardfork";
import type { Eip1193Provider } from "../../devnet/types";
import type { Adoption } from "../edr/adopt";
import { limitsOf } from "./applyProfile";

/** `hardhat node` makes a provider of its own when the default network is another. */
export const nodeTask = { isStarting: false };

/**
 * Simulates on each provider that Hardhat makes for this project's local network. Not through `extendProvider`: that
 * would put us among other plugins, and with any extension Hardhat prices every transaction by extra requests.
 *
 * @returns A way to the simulators that other plugins do not see.
 */
export function wrapProviders(hre: HardhatRuntimeEnvironment): Eip1193Provider {
  const visible: Eip1193Provider = { request: (request) => hre.network.provider.request(request) };

  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would be a copy
  const construction = require("hardhat/internal/core/providers/construction") as typeof Construction;
  const { createProvider } = construction;
  let current: Adoption | undefined;

  construction.createProvider = async (config, name, artifacts, extenders) => {
    const create = (): ReturnType<typeof createProvider> => createProvider(config, name, artifacts, extenders);
    // `hardhat coverage` makes one too, and lifts the limits for its instrumented code.
    const isCoverage = "__SOLIDITY_COVERAGE_RUNNING" in hre && current?.showsOwnSteps === undefined;
    if (config !== hre.config || name !== "hardhat" || !(extenders || nodeTask.isStarting || isCoverage))
      return create();

    // Read only now, as a task may set them before its first request.
    const options = config.stakesim;
    if (enabledChains(options).length === 0) return create();

    const adoption: Adoption = isCoverage
      ? {
          options,
          project: __filename,
          limits: undefined,
          showsOwnSteps: process.env.STAKESIM_COVER_MOCKS !== undefined,
        }
      : { options, project: __filename, limits: limitsOf(options, hre.userConfig.networks?.hardhat) };
    try {
      checkHardfork(config.networks.hardhat.hardfork);
      const { simulateBeneath } = await import("./simulateBeneath");
      const { showReasonToEthers5 } = await import("../../devnet/reasons/showReasonToEthers");
      const provider = await simulateBeneath(adoption, create, (error, { method }) =>
        method === "eth_call" && hasEthers5(hre) ? showReasonToEthers5(error) : asPluginError(error),
      );
      if (hre.network.name === "hardhat" || isCoverage) current = adoption;
      return provider;
    } catch (error) {
      throw asPluginError(error);
    }
  };

  return {
    async request(request) {
      // The provider is made at its first request.
      if (current === undefined && hre.network.name === "hardhat")
        await (hre.network.provider as { init?(): Promise<unknown> }).init?.();
      return (current?.edr ?? visible).request(request);
    },
  };
}

/** Hardhat prints a plugin's error as a message, and any other with its stack. */
export function asPluginError(error: unknown): unknown {
  if (!(error instanceof StakesimError)) return error;
  const pluginError = Object.assign(new HardhatPluginError("stakesim", error.message, error), { name: error.name });
  // Hardhat's errors have only a getter for it.
  return Object.defineProperty(pluginError, "stack", { value: error.stack });
}

function hasEthers5(hre: object): boolean {
  const ethers: unknown = Reflect.get(hre, "ethers");
  return isRecord(ethers) && String(ethers.version).startsWith("ethers/5");
}
