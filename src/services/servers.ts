import type { ListenOptions, Server } from "../common/http/listen";
import { simulatedChains } from "../devnet/methods";
import type { ProviderApi, ProviderApiOptions } from "./providers";
import type { Simulation } from "../simulation/Simulation";

export type { ListenOptions, Server };

/**
 * Serves the simulated beacon chain over the standard Beacon API. By default it listens on a free port of 127.0.0.1. It
 * throws if the Ethereum simulator is off, or if the port is in use.
 *
 * @example
 * const { url, close } = await startBeaconApi(stakesim);
 * const response = await fetch(`${url}/eth/v1/beacon/genesis`);
 * await close();
 */
export async function startBeaconApi(simulation: Simulation, options: ListenOptions = {}): Promise<Server> {
  return (await import("./node/serveBeaconApi")).serveBeaconApi(simulation, options);
}

/**
 * Serves the simulated P-Chain, the signature aggregator and the L1's node, JSON-RPC included, at one URL. By default
 * it listens on a free port of 127.0.0.1. It throws if the Avalanche simulator is off, or if the port is in use.
 *
 * @example
 * const { url, close } = await startAvalancheApi(stakesim, { port: 9650 });
 */
export async function startAvalancheApi(simulation: Simulation, options: ListenOptions = {}): Promise<Server> {
  return (await import("./node/serveAvalancheApi")).serveAvalancheApi(simulation, options);
}

/**
 * Serves a sandbox of the staking providers' APIs over the simulated chain. Making the credentials takes a second or
 * two. It throws if the network has a real Ethereum network's chain id, if there is nothing to serve, or if the port is
 * in use.
 *
 * @example
 * const { url, credentials, controls, close } = await startProviderApi(stakesim);
 */
export async function startProviderApi(simulation: Simulation, options: ProviderApiOptions = {}): Promise<ProviderApi> {
  // It says why, on a network that is not simulated or when there would be nothing to serve.
  if (!(options?.solana || options?.dash) || !(await simulatedChains(simulation.provider)))
    await simulation.ethereum.clock();
  const [{ serveProviders }, { DevNode }] = [await import("./providers"), await import("../devnet/DevNode")];
  return serveProviders(new DevNode(simulation.provider), options);
}
