import { BackwardsCompatibilityProviderAdapter } from "hardhat/internal/core/providers/backwards-compatibility";
import type { EIP1193Provider, EthereumProvider, Network } from "hardhat/types";

type Wrap = (provider: EIP1193Provider) => EIP1193Provider;

function wrapped(provider: EthereumProvider, wrap: Wrap): EthereumProvider {
  return new BackwardsCompatibilityProviderAdapter(wrap(provider));
}

/**
 * Not through `extendProvider`: with any extension, Hardhat prices every transaction by extra requests, which changes
 * its fees and makes it a third slower. The lazy provider is changed in place, as other plugins may hold it already.
 */
export function wrapProvider(network: Network, wrap: Wrap): void {
  const lazy = network.provider as EthereumProvider & { _providerFactory?: () => Promise<EthereumProvider> };
  const create = lazy._providerFactory;
  if (create === undefined) network.provider = wrapped(lazy, wrap);
  else lazy._providerFactory = async () => wrapped(await create(), wrap);
}
