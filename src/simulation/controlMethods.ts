import { CHAIN_NAMES } from "../chains/registry";
import { callOverJson, controlNamed } from "../common/controls/checked";
import { StakesimError } from "../common/StakesimError";
import type { Eip1193Provider, RpcRequest } from "../devnet/types";
import { createSimulation, type Simulation } from "./Simulation";

const CONTROL = /^stakesim_([a-zA-Z]+)_([a-zA-Z]+)$/;

/** Serves every control as `stakesim_<chain>_<control>`, and no other method. */
export function controlMethods(middleware: Eip1193Provider): (request: RpcRequest) => Promise<unknown> | undefined {
  let simulation: Simulation | undefined;

  async function call(group: string, name: string, params: unknown): Promise<unknown> {
    const chain = CHAIN_NAMES.find((known) => known === group);
    if (chain === undefined)
      throw new StakesimError(`This node has no controls for "${group}"`, {
        details: `The chains are ${CHAIN_NAMES.join(", ")}`,
      });
    simulation ??= createSimulation(middleware);
    return callOverJson(controlNamed(`The ${chain} simulator`, simulation[chain], name), params);
  }

  return ({ method, params }) => {
    const [, chain, name] = (method.startsWith("stakesim_") && CONTROL.exec(method)) || [];
    return chain && name ? call(chain, name, params) : undefined;
  };
}
