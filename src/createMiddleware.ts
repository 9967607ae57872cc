import { CHAINS, enabledChains, type SimulateOptions } from "./chains";
import { isRecord } from "./common/isRecord";
import { withControlMethods } from "./controlMethods";
import { DevNode } from "./devnet/DevNode";
import { Middleware } from "./devnet/Middleware";
import type { ChainModule, Driver, Eip1193Provider, Mining } from "./devnet/types";

/** What a host that owns the node can promise about it. */
export interface Ownership {
  mining: Mining;
  /** The same node without its log, for the simulators' own requests. */
  quiet?: Eip1193Provider;
}

export async function createMiddleware(
  inner: Eip1193Provider,
  options: SimulateOptions,
  ownership?: Ownership,
): Promise<Eip1193Provider> {
  const names = enabledChains(options);
  if (names.length === 0) return inner;
  const node = new DevNode(ownership?.quiet ?? inner, ownership === undefined);
  const drivers = new Map<string, Driver>();
  for (const name of names) {
    const chain: ChainModule<object> = await CHAINS[name]();
    const own = options[name];
    drivers.set(name, chain.createDriver(node, isRecord(own) ? own : {}, names));
  }
  return withControlMethods(new Middleware(inner, node, drivers, ownership?.mining));
}
