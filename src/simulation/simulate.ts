import type { Transport } from "viem";
import { enabledChains, type SimulateOptions } from "../chains/registry";
import { isRecord } from "../common/isRecord";
import { messageOf, StakesimError } from "../common/StakesimError";
import { createMiddleware } from "./createMiddleware";
import { PROFILE_METHOD, simulatedChains } from "../devnet/methods";
import { showReasonToEthers } from "../devnet/reasons/showReasonToEthers";
import { reentrant } from "../devnet/reentrant";
import { type RequestProvider, toProvider } from "../devnet/toProvider";
import type { Eip1193Provider } from "../devnet/types";
import { createSimulation, type Simulation } from "./Simulation";

export type { RequestProvider };

/**
 * Installs the simulators on Anvil, or on any node with Hardhat's test methods, and returns their controls. Send your
 * own requests through the result's `provider`. It throws if no such node answers.
 *
 * On a node that already runs the plugin, it attaches to that node's simulators. It then throws if `options` asks for
 * something that the node may not have.
 *
 * @param node A URL, a viem transport or client, or any EIP-1193 provider.
 *
 * @example
 * const stakesim = await simulate("http://127.0.0.1:8545", { profile: "monad" });
 * await stakesim.monad.nextEpoch();
 */
export async function simulate(
  node: string | URL | Transport | RequestProvider,
  options: SimulateOptions = {},
): Promise<Simulation> {
  const provider = await attach(toProvider(node), options);
  return createSimulation({
    request: (request) =>
      provider.request(request).catch((error: unknown) => {
        throw showReasonToEthers(error);
      }),
  });
}

/** The node with the simulators in front of it, or as it is if it has them. */
export async function attach(node: Eip1193Provider, options: SimulateOptions): Promise<Eip1193Provider> {
  const wanted = enabledChains(options);
  await node.request({ method: "hardhat_getAutomine", params: [] }).catch((cause: unknown) => {
    throw new StakesimError("simulate needs a running local node with Hardhat's test methods", {
      details: `Asked for hardhat_getAutomine, it gave: ${messageOf(cause)}`,
      cause,
    });
  });

  const running = await simulatedChains(node);
  if (running === undefined) {
    if (wanted.length === 0) return node;
    const provider = await reentrant(node, (inner) => createMiddleware(inner, options));
    await provider.request({ method: "eth_blockNumber", params: [] });
    return provider;
  }

  const unmet: string[] = wanted.filter(
    (name) => isRecord(options[name]) || (options[name] && !running.includes(name)),
  );
  if (
    options.profile &&
    options.profile !== (await node.request({ method: PROFILE_METHOD, params: [] }).catch(() => null))
  )
    unmet.push("profile");
  if (unmet.length > 0) {
    throw new StakesimError(`This node already runs stakesim, and not with your choices for ${unmet.join(", ")}`, {
      details: "Set them in the node's own configuration",
    });
  }
  return node;
}
