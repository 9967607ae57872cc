import { AsyncLocalStorage } from "node:async_hooks";
import { createRequire } from "node:module";
import { StakesimError } from "../../common/StakesimError";
import { type EdrSettings, SimulatedEdr } from "./SimulatedEdr";
import type { EdrConfig, EdrLogger, EdrProvider } from "./types";

// Neither Hardhat has a hook beneath its provider, or one for what EDR prints and measures. So we wrap the function
// with which Hardhat asks EDR for a provider.

type Create = (first: unknown, config: EdrConfig, logger: EdrLogger, ...rest: unknown[]) => Promise<EdrProvider>;

interface Edr {
  EdrContext: { prototype: { createProvider?: Create } };
  /** Before Hardhat 2.27. */
  Provider: { withConfig?: Create };
}

/** A network of Hardhat's with the simulators beneath it. */
export interface Adoption extends EdrSettings {
  /** Absent until the provider is made, and for a network that is not local. `hardhat_reset` replaces it. */
  edr?: SimulatedEdr;
}

const adopting = new AsyncLocalStorage<Adoption>();
let pending = 0;
/** A reset asks again with the same config. */
const adopted = new WeakMap<EdrConfig, Adoption>();
const wrapped = new WeakSet<object>();

/** Puts the simulators beneath the one local network that `create` makes. Any other in the process stays bare. */
export async function adopt<Made>(adoption: Adoption, create: () => Promise<Made>): Promise<Made> {
  wrapEdr(createRequire(createRequire(adoption.project).resolve("hardhat/config"))("@nomicfoundation/edr") as Edr);
  pending++;
  try {
    return await adopting.run(adoption, create);
  } finally {
    // While it is on, every promise in the process is slower.
    if (--pending === 0) adopting.disable();
  }
}

/** Also checks the options. */
export async function started({ edr }: Adoption): Promise<SimulatedEdr> {
  if (edr === undefined) {
    throw new StakesimError("stakesim could not attach to this version of Hardhat", {
      details: "Use a version that the docs name, or `simulate` with a running node",
    });
  }
  await edr.start();
  return edr;
}

function wrapEdr(edr: Edr): void {
  if (wrapped.has(edr)) return;
  wrapped.add(edr);
  const [context, { Provider }] = [edr.EdrContext.prototype, edr];
  if (context.createProvider) context.createProvider = adopter(context.createProvider);
  else if (Provider.withConfig)
    edr.Provider = Object.create(Provider, {
      withConfig: { value: adopter(Provider.withConfig.bind(Provider)) },
    }) as object;
}

function adopter(original: Create): Create {
  return async function (this: unknown, first, config, logger, ...rest) {
    const create = (given: EdrConfig, its: EdrLogger): Promise<EdrProvider> =>
      original.call(this, first, given, its, ...rest);
    const waiting = adopting.getStore();
    const adoption = adopted.get(config) ?? (waiting?.edr === undefined ? waiting : undefined);
    if (adoption === undefined) return create(config, logger);
    adopted.set(config, adoption);
    adoption.edr = await SimulatedEdr.create(create, config, logger, adoption);
    return adoption.edr.provider;
  };
}
