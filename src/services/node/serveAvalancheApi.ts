import { listen, type ListenOptions, type Server } from "../../common/http/listen";
import type { Simulation } from "../../simulation/Simulation";
import { addAvalancheRoutes } from "./addAvalancheRoutes";
import { createRpcServer } from "./createRpcServer";

export async function serveAvalancheApi(simulation: Simulation, options: ListenOptions): Promise<Server> {
  // Says why, if Avalanche is not simulated.
  await simulation.avalanche.info();
  const { provider } = simulation;
  return listen(addAvalancheRoutes(createRpcServer(provider), provider), "Avalanche's API", options);
}
