import { createProvider } from "hardhat/internal/core/providers/construction";
import type { EthereumProvider, HardhatConfig, HardhatNetworkConfig } from "hardhat/types";

/** A new in-process Hardhat network, without the plugin. */
export function bareProvider(
  config: HardhatConfig,
  overrides: Partial<HardhatNetworkConfig> = {},
): Promise<EthereumProvider> {
  const hardhat = { ...config.networks.hardhat, ...overrides };
  return createProvider({ ...config, networks: { ...config.networks, hardhat } }, "hardhat");
}
