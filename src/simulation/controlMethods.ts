import { CHAIN_NAMES, type ChainName } from "../chains/registry";
import { callOverJson, controlNamed } from "../common/controls/checked";
import type { Eip1193Provider, RpcRequest } from "../devnet/types";
import { createSimulation, type Simulation } from "./Simulation";

const CONTROL = new RegExp(`^stakesim_(${CHAIN_NAMES.join("|")})_([a-zA-Z]+)$`);

/** Serves every control as `stakesim_<chain>_<control>`, and no other method. */
export function controlMethods(middleware: Eip1193Provider): (request: RpcRequest) => Promise<unknown> | undefined {
  let simulation: Simulation | undefined;

  async function call(chain: ChainName, name: string, params: unknown): Promise<unknown> {
    simulation ??= createSimulation(middleware);
    return callOverJson(controlNamed(`The ${chain} simulator`, simulation[chain], name), params);
  }

  return ({ method, params }) => {
    const [, chain, name] = (method.startsWith("stakesim_") && CONTROL.exec(method)) || [];
    return chain && name ? call(chain as ChainName, name, params) : undefined;
  };
}
