import { enabledChains, type SimulateOptions } from "./chains";
import { isRecord } from "./common/isRecord";
import { messageOf, StakesimError } from "./common/StakesimError";
import { createMiddleware } from "./createMiddleware";
import { simulatedChains } from "./devnet/methods";
import { showReasonsToEthers } from "./devnet/reasons/showReasonsToEthers";
import type { Eip1193Provider } from "./devnet/types";
import { createSimulation, type Simulation } from "./Simulation";

/** Any EIP-1193 provider, whatever its library's own types for `request` are. */
export interface RequestProvider {
  request(request: never): Promise<unknown>;
}

/**
 * Installs the simulators on Anvil, or on any node with Hardhat's test methods. On a node that already runs the
 * plugin, it attaches to that node's simulators.
 *
 * @example
 * const sim = await simulate(createPublicClient({ transport: http("http://127.0.0.1:8545") }), { monad: true });
 * await sim.monad.nextEpoch();
 */
export async function simulate(node: RequestProvider, options: SimulateOptions = {}): Promise<Simulation> {
  const wanted = enabledChains(options);
  let provider = plainErrors(node);
  await provider.request({ method: "hardhat_getAutomine", params: [] }).catch((cause: unknown) => {
    throw new StakesimError("simulate needs a running local node with Hardhat's test methods", {
      details: `Asked for hardhat_getAutomine, it gave: ${messageOf(cause)}`,
      cause,
    });
  });

  const running = await simulatedChains(provider);
  if (running === undefined) {
    provider = await createMiddleware(provider, options);
    await provider.request({ method: "eth_blockNumber", params: [] });
  } else {
    const unmet = wanted.filter((name) => isRecord(options[name]) || (options[name] && !running.includes(name)));
    if (unmet.length > 0) {
      throw new StakesimError(`This node already runs stakesim, and not with your choices for ${unmet.join(", ")}`, {
        details: "Set them in the node's own configuration",
      });
    }
  }
  return createSimulation(showReasonsToEthers(provider));
}

// A viem client wraps the node's error, whose message and data the libraries above us need.
function plainErrors(node: RequestProvider): Eip1193Provider {
  return {
    async request(request) {
      try {
        return await node.request(request as never);
      } catch (error) {
        if (!isRecord(error) || typeof error.walk !== "function") throw error;
        const root: unknown = error.walk.call(error);
        if (!isRecord(root) || typeof root.code !== "number") throw error;
        throw Object.assign(new Error(String(root.message)), { code: root.code, data: root.data });
      }
    },
  };
}
