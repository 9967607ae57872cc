import { createBeaconApi } from "../../chains/ethereum/beacon/api/createBeaconApi";
import { listen, type ListenOptions, type Server } from "../../common/http/listen";
import { DevNode } from "../../devnet/DevNode";
import { Replica } from "../../chains/ethereum/simulator/consensus/Replica";
import type { Simulation } from "../../simulation/Simulation";

export async function serveBeaconApi(simulation: Simulation, options: ListenOptions, flag?: string): Promise<Server> {
  // Says why, if Ethereum is not simulated.
  await simulation.ethereum.clock();
  return listen(createBeaconApi(new Replica(new DevNode(simulation.provider))), "The Beacon API", options, flag);
}
