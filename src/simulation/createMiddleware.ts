import type { Address, Hex } from "viem";
import {
  ADDRESSES,
  CHAIN_NAMES,
  type ChainName,
  CHAINS,
  enabledChains,
  howToSwitchOn,
  type SimulateOptions,
} from "../chains/registry";
import { isRecord } from "../common/isRecord";
import { ASK_FORK_METHOD, type Upstream } from "../common/upstream";
import { type Warn, warnOnce } from "../common/warnOnce";
import { askFork } from "./askFork";
import { controlMethods } from "./controlMethods";
import type { ChainModule } from "../devnet/ChainModule";
import { DevNode } from "../devnet/DevNode";
import { LimitsDriver } from "../devnet/limits/LimitsDriver";
import { ADVICE_METHOD, CHAINS_METHOD, PROFILE_METHOD, WARNINGS_METHOD } from "../devnet/methods";
import { Middleware } from "../devnet/Middleware";
import { SwitchedOff } from "../devnet/SwitchedOff";
import type { Driver, Eip1193Provider, Limits, Mining, RpcRequest } from "../devnet/types";
import { profileOf } from "../chains/profiles";

const OTHERS_AT_FENINES_ADDRESS =
  " Monad's reserve precompile is there only with `profile: \"monad\"`. Sei's bank is there only with Sei on.";

/** What a host that owns the node can promise about it. */
export interface Ownership {
  mining: Mining;
  /** What the last request sent to the console. */
  heard?: () => readonly Hex[];
  /** The profile's, as far as the host's config has left them. */
  limits?: Limits;
  /** One more, of the host's own. */
  driver?: (node: DevNode) => Driver;
  /** False where a replay would be seen. */
  mayReplay?: () => boolean;
  /** The node that it has forked. */
  fork?: Upstream;
}

export interface Simulated extends Eip1193Provider {
  /** @param inner The node for this request itself, if that is not the one for our own. */
  request(request: RpcRequest, inner?: Eip1193Provider): Promise<unknown>;
}

export async function createMiddleware(
  own: Eip1193Provider,
  options: SimulateOptions,
  ownership?: Ownership,
): Promise<Simulated> {
  const chains = enabledChains(options);
  const profile = profileOf(options);
  const warn: Warn = options.warnings === false ? () => undefined : warnOnce;
  const node = new DevNode(own, ownership === undefined, ownership?.heard);

  const limits = ownership ? ownership.limits : profile;
  const drivers: Driver[] = limits ? [new LimitsDriver(node, limits, warn)] : [];
  for (const name of chains) {
    const chain: ChainModule<object> = await CHAINS[name]();
    const [given, its] = [options[name], profile?.chain === name ? profile : undefined];
    const defined = Object.entries(isRecord(given) ? given : {}).filter(([, value]) => value !== undefined);
    drivers.push(
      chain.createDriver(node, { ...its?.options, ...Object.fromEntries(defined) }, { chains, profile: its }),
    );
  }
  if (ownership?.driver) drivers.push(ownership.driver(node));
  if (options.warnings !== false) drivers.push(new SwitchedOff(node, warningsFor(options), ownership?.mayReplay));
  drivers.push({
    methods: {
      [CHAINS_METHOD]: () => Promise.resolve(chains),
      [PROFILE_METHOD]: () => Promise.resolve(options.profile ?? null),
      [WARNINGS_METHOD]: () => Promise.resolve(options.warnings !== false),
      [ADVICE_METHOD]: async ([name]) => howToSwitchOn(name as ChainName, options),
    },
  });

  const middleware = new Middleware(node, drivers, warn, ownership?.mining);
  // Reads of the fork's node take no turn, so that many can be under way.
  const serve = (request: RpcRequest, inner = own): Promise<unknown> =>
    request.method === ASK_FORK_METHOD
      ? askFork(node, ownership?.fork, request.params)
      : middleware.request(request, inner);
  const control = controlMethods({ request: (request) => serve(request) });
  return { request: (request, inner) => control(request) ?? serve(request, inner) };
}

function warningsFor(options: SimulateOptions): Map<Address, () => void> {
  const chains = enabledChains(options);
  const off = CHAIN_NAMES.filter((name) => !chains.includes(name));
  const tell = (name: ChainName, address: Address) => (): void => {
    const shared = name === "fenine" ? OTHERS_AT_FENINES_ADDRESS : "";
    const call = `${address} was called, but ${name} is switched off: the address is empty, so it accepts any call and keeps its value`;
    warnOnce(`${call}. ${howToSwitchOn(name, options)}.${shared}`, name);
  };
  return new Map(off.flatMap((name) => ADDRESSES[name].map((address) => [address, tell(name, address)] as const)));
}
