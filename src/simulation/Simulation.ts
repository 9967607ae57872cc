import { CHAIN_NAMES, type ChainName, CHAINS, howToSwitchOn, type Simulators } from "../chains/registry";
import { hashIn, reasonIn } from "../common/errorFields";
import { mayNameControl } from "../common/mayNameControl";
import { StakesimError } from "../common/StakesimError";
import { ADVICE_METHOD, REASON_METHOD, simulatedChains } from "../devnet/methods";
import { register } from "../devnet/simulations";
import type { Eip1193Provider } from "../devnet/types";

/** `hre.stakesim`, and what `simulate` gives. Every control is asynchronous. */
export interface Simulation extends Simulators {
  /** Send all requests through this. */
  readonly provider: Eip1193Provider;
  /**
   * Why a simulator refused: from a thrown error, or from the hash, response or receipt of a failed transaction.
   *
   * @example
   * await sim.reasonOf(error); // "Monad withdraw: withdrawal not ready (epoch 3, claimable from 4)"
   */
  reasonOf(failure: unknown): Promise<string | undefined>;
}

/**
 * Loads nothing until a control is used.
 *
 * @param own A way to the same node that other plugins do not see.
 */
export function createSimulation(provider: Eip1193Provider, own = provider): Simulation {
  register(own);
  const simulators = Object.fromEntries(CHAIN_NAMES.map((name) => [name, lazily(name, () => load(name, own))]));
  return { ...(simulators as unknown as Simulators), provider, reasonOf: (failure) => reasonOf(own, failure) };
}

async function reasonOf(provider: Eip1193Provider, failure: unknown): Promise<string | undefined> {
  const stated = reasonIn(failure);
  const hash = hashIn(failure);
  if (stated !== undefined || hash === undefined) return stated;
  return ((await provider.request({ method: REASON_METHOD, params: [hash] })) as string | null) ?? undefined;
}

async function load(name: ChainName, provider: Eip1193Provider): Promise<object> {
  const running = await simulatedChains(provider);
  if (running === undefined) {
    throw new StakesimError("No simulator runs on this network", {
      details: "The controls work on Hardhat's own network, on `hardhat node` with the plugin, and through `simulate`",
    });
  }
  if (!running.includes(name)) {
    // A node of an earlier release tells only which chains it runs.
    const details = await provider
      .request({ method: ADVICE_METHOD, params: [name] })
      .catch(() => howToSwitchOn(name, Object.fromEntries(running.map((chain) => [chain, true]))));
    throw new StakesimError(`The ${name} simulator is switched off`, { details: String(details) });
  }
  const { DevNode } = await import("../devnet/DevNode");
  return (await CHAINS[name]()).createSimulator(new DevNode(provider));
}

function lazily(name: string, create: () => Promise<object>): object {
  let loading: Promise<object> | undefined;
  const control =
    (key: string) =>
    async (...args: unknown[]): Promise<unknown> => {
      const loaded = await (loading ??= create()).catch((error: unknown) => {
        loading = undefined;
        throw error;
      });
      const method: unknown = Reflect.get(loaded, key);
      if (typeof method !== "function") throw new StakesimError(`The ${name} simulator has no control "${key}"`);
      return (await Reflect.apply(method, loaded, args)) as unknown;
    };
  return new Proxy(
    {},
    { get: (empty, key): unknown => (mayNameControl(key) ? control(key) : Reflect.get(empty, key)) },
  );
}
