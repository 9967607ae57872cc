import { CHAIN_NAMES, type ChainName, CHAINS, howToSwitchOn, type Simulators } from "../chains/registry";
import { checked } from "../common/controls/checked";
import { lazily } from "../common/controls/lazily";
import { hashIn, reasonIn } from "../common/errorFields";
import { StakesimError } from "../common/StakesimError";
import { ADVICE_METHOD, REASON_METHOD, simulatedChains } from "../devnet/methods";
import { reasonOfRead, register } from "../devnet/simulations";
import type { Eip1193Provider } from "../devnet/types";

/**
 * The controls of every chain. Hardhat 2 has it as `hre.stakesim`, Hardhat 3 as `connection.stakesim`, and `simulate`
 * returns it. Every control is asynchronous, and fails if its chain is switched off.
 */
export interface Simulation extends Simulators {
  /** The node with the simulators in front of it. With `simulate`, send all your requests through this. */
  readonly provider: Eip1193Provider;
  /**
   * Tells why a simulator refused a call, or gives `undefined` if none did.
   *
   * @param failure A thrown error, or the hash, response or receipt of a failed transaction.
   * @example
   * const error = await stakesim.monad.reward(99).catch((thrown: unknown) => thrown);
   * console.log(await stakesim.reasonOf(error));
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
  const simulators = Object.fromEntries(
    CHAIN_NAMES.map((name) => [name, lazily(`The ${name} simulator`, () => load(name, own))]),
  );
  return { ...(simulators as unknown as Simulators), provider, reasonOf: (failure) => reasonOf(own, failure) };
}

async function reasonOf(provider: Eip1193Provider, failure: unknown): Promise<string | undefined> {
  const stated = reasonIn(failure);
  const hash = hashIn(failure);
  if (stated !== undefined) return stated;
  if (hash === undefined) return reasonOfRead(failure, provider);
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
  return checked(name, await (await CHAINS[name]()).createSimulator(new DevNode(provider)));
}
