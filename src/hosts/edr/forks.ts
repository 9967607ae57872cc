import type { Upstream } from "../../common/upstream";
import { DevNode } from "../../devnet/DevNode";
import { lacksHardforks } from "../../devnet/install";
import { resultOf } from "./answers";
import type { EdrConfig, EdrProvider } from "./types";

export function forkedBy(config: EdrConfig): Upstream | undefined {
  const { url, httpHeaders } = config[keyOfFork(config)] ?? {};
  const headers = Object.fromEntries((httpHeaders ?? []).map(({ name, value }) => [name, value]));
  return url === undefined ? undefined : { url, headers };
}

/**
 * EDR runs no code in the blocks of a forked chain whose hardforks it does not know, and it alone knows which chain
 * that is. So such a fork is made again, with the local hardfork for all of that chain's history.
 */
export async function withHardforks(
  config: EdrConfig,
  create: (config: EdrConfig) => Promise<EdrProvider>,
): Promise<EdrProvider> {
  const provider = await create(config);
  const key = keyOfFork(config);
  const fork = config[key];
  // Before Hardhat 2.27 there are no overrides, and installing mines a block instead.
  if (fork?.chainOverrides === undefined) return provider;
  const node = new DevNode({
    request: async (request) => resultOf(await provider.handleRequest(JSON.stringify(request))),
  });
  if (!(await lacksHardforks(node))) return provider;

  const { forkedNetwork } = await node.send<{ forkedNetwork: { chainId: number } }>("hardhat_metadata");
  const chainId = BigInt(forkedNetwork.chainId);
  const hardforkActivationOverrides = [{ condition: { blockNumber: 0n }, hardfork: config.hardfork }];
  const chainOverrides = [
    ...fork.chainOverrides.filter((known) => known.chainId !== chainId),
    { chainId, name: "Forked", hardforkActivationOverrides },
  ];
  return create({ ...config, [key]: { ...fork, chainOverrides } });
}

function keyOfFork(config: EdrConfig): "fork" | "network" {
  return config.network?.url === undefined ? "fork" : "network";
}
