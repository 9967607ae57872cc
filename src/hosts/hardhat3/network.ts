import { join } from "node:path";
import { enabledChains } from "../../chains/registry";
import { checkHardfork } from "../../devnet/checkHardfork";
import { type Adoption, adopt, started } from "../edr/adopt";
import { finishError } from "../edr/hostErrors";
import { createSimulation } from "../../simulation/Simulation";
import type { Connection, Context } from "./types";

export const networkHooks = {
  async newConnection(context: Context, next: (context: Context) => Promise<Connection>): Promise<Connection> {
    const { stakesim: options = {}, paths } = context.config;
    const isOn = enabledChains(options).length > 0;
    const adoption: Adoption = { options, project: join(paths.root, "package.json"), limits: undefined };
    // Which network it is shows only afterwards.
    const connection = await (isOn ? adopt(adoption, () => next(context)) : next(context));
    const { networkConfig, provider } = connection;
    if (!isOn || networkConfig.type !== "edr-simulated")
      return Object.assign(connection, { stakesim: createSimulation(provider) });

    checkHardfork(networkConfig.hardfork ?? "");
    // Coverage lifts the limits for its instrumented code.
    if (!context.globalOptions.coverage) adoption.limits = networkConfig.stakesimLimits;
    const edr = await started(adoption);
    // In place, as other plugins hold this object. A plain function leaves no frame in an error's stack.
    const request = provider.request.bind(provider);
    provider.request = (args) =>
      request(args).catch((error: unknown) => {
        throw finishError(error);
      });
    return Object.assign(connection, { stakesim: createSimulation(provider, edr) });
  },
};
