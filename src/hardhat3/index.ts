import { AsyncLocalStorage } from "node:async_hooks";
import { enabledChains, type SimulateOptions } from "../chains";
import { messageOf } from "../common/StakesimError";
import { checkHardfork } from "../devnet/checkHardfork";
import type { Eip1193Provider, Mining } from "../devnet/types";
import { createSimulation, type Simulation } from "../Simulation";

// Hardhat 3 cannot be installed beside the Hardhat 2 that builds this, so its types are given here as far as they are
// used. Users get plugin.d.ts in their place, and examples/hardhat3 checks that against the real ones.

interface Config {
  stakesim?: SimulateOptions;
}

interface Context {
  config: Config;
}

interface Connection {
  networkConfig: { type: string; hardfork?: string; mining: Mining };
  provider: Eip1193Provider;
  stakesim?: Simulation;
}

const config = {
  async validateUserConfig({ stakesim = {} }: Config): Promise<{ path: string[]; message: string }[]> {
    try {
      enabledChains(stakesim);
      return [];
    } catch (error) {
      return [{ path: ["stakesim"], message: messageOf(error) }];
    }
  },
  async resolveUserConfig(
    user: Config,
    resolver: unknown,
    next: (user: Config, resolver: unknown) => Promise<Config>,
  ): Promise<Config> {
    return { ...(await next(user, resolver)), stakesim: user.stakesim ?? {} };
  },
};

const network = {
  async newConnection(context: Context, next: (context: Context) => Promise<Connection>): Promise<Connection> {
    const connection = await next(context);
    const { networkConfig, provider } = connection;
    const options = context.config.stakesim ?? {};
    if (networkConfig.type === "edr-simulated" && enabledChains(options).length > 0) {
      checkHardfork(networkConfig.hardfork ?? "");
      const { createMiddleware } = await import("../createMiddleware");
      const original = provider.request.bind(provider);
      // While Hardhat serves a request it makes others, as for gas, and those must not wait for their turn.
      const serving = new AsyncLocalStorage<{ isOpen: boolean }>();
      const request: Eip1193Provider["request"] = (args) => {
        const scope = { isOpen: true };
        return serving.run(scope, original, args).finally(() => (scope.isOpen = false));
      };
      const middleware = await createMiddleware({ request }, options, {
        mining: networkConfig.mining,
      });
      // In place, as other plugins hold this object. `onRequest` would not do: its `next` serves one request only.
      provider.request = (args) => (serving.getStore()?.isOpen ? original(args) : middleware.request(args));
    }
    connection.stakesim = createSimulation(provider);
    return connection;
  },
};

const hooks =
  <T>(handlers: T) =>
  async (): Promise<{ default: () => Promise<T> }> => ({ default: async () => handlers });

export default {
  id: "stakesim",
  npmPackage: "stakesim",
  hookHandlers: { config: hooks(config), network: hooks(network) },
};
