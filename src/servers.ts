import type { ListenOptions, Server } from "./common/http/listen";
import type { Simulation } from "./Simulation";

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
