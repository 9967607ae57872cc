import { enabledChains } from "../../chains/registry";
import { messageOf } from "../../common/StakesimError";
import { networkFor } from "../edr/networkFor";
import { type Profile, profileOf } from "../../chains/profiles";
import type { Config, Network } from "./types";

export const configHooks = {
  async validateUserConfig({ stakesim = {} }: Config): Promise<{ path: string[]; message: string }[]> {
    try {
      enabledChains(stakesim);
      return [];
    } catch (error) {
      return [{ path: ["stakesim"], message: messageOf(error) }];
    }
  },
  /** Hardhat fills in a chain id of its own at this stage, and later it could not be told from the user's. */
  async extendUserConfig(user: Config, next: (user: Config) => Promise<Config>): Promise<Config> {
    return withProfile(await next(user), (profile, name) => ({
      chainId: user.networks?.[name]?.chainId ?? profile.chainId,
    }));
  },
  async resolveUserConfig(
    user: Config,
    resolver: unknown,
    next: (user: Config, resolver: unknown) => Promise<Config>,
  ): Promise<Config> {
    const given = withProfile(user, (profile, name) => {
      const chosen = user.networks?.[name];
      const { settings, limits } = networkFor(profile, chosen);
      const { blockGasLimit = limits.blockGas, transactionGasCap = limits.transactionGas } = chosen ?? {};
      return { ...settings, blockGasLimit, transactionGasCap };
    });
    const resolved = { ...(await next(given, resolver)), stakesim: user.stakesim ?? {} };
    return withProfile(resolved, (profile, name) => ({
      stakesimLimits: networkFor(profile, user.networks?.[name]).limits,
    }));
  },
};

/** Adds to each local network, if there is a profile. */
function withProfile(config: Config, more: (profile: Profile, name: string) => Network): Config {
  const profile = config.stakesim && profileOf(config.stakesim);
  if (!profile) return config;
  const networks = Object.entries(config.networks ?? {}).map(([name, network]): [string, Network] => [
    name,
    network.type === "edr-simulated" ? { ...network, ...more(profile, name) } : network,
  ]);
  return { ...config, networks: Object.fromEntries(networks) };
}
