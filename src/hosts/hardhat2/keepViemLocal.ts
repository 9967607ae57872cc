import { dirname, join } from "node:path";

interface Chains {
  isDevelopmentNetwork: (chainId: number) => boolean;
}

/**
 * hardhat-viem knows a local network only by the chain id 31337. On any other its clients cache the block number, and
 * wait between polls and retries, so a test would read stale answers.
 */
export function keepViemLocal(chainId: number): void {
  const entry = Object.keys(require.cache).find((file) => /[\\/]hardhat-viem[\\/]index\.js$/.test(file));
  if (entry === undefined) return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would be a copy
  const chains = require(join(dirname(entry), "internal/chains.js")) as Chains;
  const { isDevelopmentNetwork } = chains;
  chains.isDevelopmentNetwork = (id) => id === chainId || isDevelopmentNetwork(id);
}
