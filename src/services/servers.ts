import type { ListenOptions, Server } from "../common/http/listen";
import { simulatedChains } from "../devnet/methods";
import type { ProviderApi, ProviderApiOptions } from "./providers";
import type { Simulation } from "../simulation/Simulation";

export type { ListenOptions, Server };

/**
 * Serves the simulated beacon chain over the standard Beacon API.
 *
 * @example
 * const { url, close } = await startBeaconApi(hre.stakesim);
 */
export async function startBeaconApi(simulation: Simulation, options: ListenOptions = {}): Promise<Server> {
  return (await import("./node/serveBeaconApi")).serveBeaconApi(simulation, options);
}

/**
 * Serves the simulated P-Chain, the signature aggregator and the L1's node, JSON-RPC included, at one URL.
 *
 * @example
 * const { url, close } = await startAvalancheApi(hre.stakesim);
 */
export async function startAvalancheApi(simulation: Simulation, options: ListenOptions = {}): Promise<Server> {
  return (await import("./node/serveAvalancheApi")).serveAvalancheApi(simulation, options);
}

/**
 * Serves the staking providers' APIs over the simulated chain. Making the credentials takes a second or two.
 *
 * @example
 * const { url, credentials, controls, close } = await startProviderApi(hre.stakesim);
 */
export async function startProviderApi(simulation: Simulation, options: ProviderApiOptions = {}): Promise<ProviderApi> {
  // It says why, on a network that is not simulated or when there would be nothing to serve.
  if (!(options?.solana || options?.dash) || !(await simulatedChains(simulation.provider)))
    await simulation.ethereum.clock();
  const [{ serveProviders }, { DevNode }] = [await import("./providers"), await import("../devnet/DevNode")];
  return serveProviders(new DevNode(simulation.provider), options);
}
