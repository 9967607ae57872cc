import type { HardhatNetworkConfig, HardhatNetworkUserConfig } from "hardhat/types";
import type { SimulateOptions } from "../../chains/registry";
import type { Limits } from "../../devnet/types";
import { networkFor } from "../edr/networkFor";
import { profileOf } from "../../chains/profiles";

export function limitsOf(options: SimulateOptions, chosen?: HardhatNetworkUserConfig): Limits | undefined {
  const profile = profileOf(options);
  return profile && networkFor(profile, chosen).limits;
}

export function applyProfile(
  network: HardhatNetworkConfig,
  options: SimulateOptions,
  chosen?: HardhatNetworkUserConfig,
): void {
  const profile = profileOf(options);
  if (profile === undefined) return;
  const { settings, limits } = networkFor(profile, chosen);
  Object.assign(network, settings, { gas: chosen?.gas ?? limits.transactionGas });
}
