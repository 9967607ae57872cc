import type { Address } from "viem";
import { BOOLEAN, checkFields, oneOf, type Rule, SWITCH } from "../common/checkFields";
import { asSource } from "../common/asSource";
import type { ChainModule } from "../devnet/ChainModule";
import { PROFILE_NAMES, type ProfileName, profileOf } from "./profiles";

/** In order of installation. A chain that is switched off is never loaded. */
export const CHAINS = {
  monad: () => import("./monad/simulator"),
  sei: () => import("./sei/simulator"),
  fenine: () => import("./fenine/simulator"),
  ethereum: () => import("./ethereum/simulator"),
  avalanche: () => import("./avalanche/simulator"),
} satisfies Record<string, () => Promise<ChainModule>>;

export type ChainName = keyof typeof CHAINS;

type Module<name extends ChainName> = Awaited<ReturnType<(typeof CHAINS)[name]>>;

/** What contracts call, so that a call to a chain that is switched off can be told without loading it. */
export const ADDRESSES: Record<ChainName, readonly Address[]> = {
  monad: ["0x0000000000000000000000000000000000001000"],
  sei: [
    "0x0000000000000000000000000000000000001004",
    "0x0000000000000000000000000000000000001005",
    "0x0000000000000000000000000000000000001006",
    "0x0000000000000000000000000000000000001007",
  ],
  fenine: ["0x0000000000000000000000000000000000001001"],
  ethereum: [
    "0x00000000219ab540356cbb839cbe05303d7705fa",
    "0x00000961ef480eb55e80d19ad83579a64c007002",
    "0x0000bbddc7ce488642fb579f8b00f3a590007251",
  ],
  avalanche: ["0x0200000000000000000000000000000000000005"],
};

/**
 * Name a profile, or the chains that you want, each with `true` or its options. With neither, the default chains that
 * are not `false` run.
 */
export type SimulateOptions = { [name in ChainName]?: boolean | Parameters<Module<name>["createDriver"]>[1] } & {
  /** Makes the network that chain: it alone is switched on, with its chain id, limits and signature domain. */
  profile?: ProfileName;
  /** False silences the warnings, both after a compile and during a run. Default: true. */
  warnings?: boolean;
};

export type Simulators = { [name in ChainName]: Awaited<ReturnType<Module<name>["createSimulator"]>> };

export const CHAIN_NAMES = Object.keys(CHAINS) as ChainName[];

const DEFAULT_CHAINS: readonly ChainName[] = ["monad", "sei", "fenine", "ethereum"];

const RULES: Record<keyof SimulateOptions, Rule> = {
  ...(Object.fromEntries(CHAIN_NAMES.map((name) => [name, SWITCH])) as Record<ChainName, Rule>),
  profile: oneOf(PROFILE_NAMES),
  warnings: BOOLEAN,
};

export function enabledChains(options: SimulateOptions): ChainName[] {
  checkFields("stakesim", options, RULES);
  const implied = profileOf(options)?.chain;
  const named = CHAIN_NAMES.filter((name) => options[name] ?? name === implied);
  return named.length > 0 || implied ? named : DEFAULT_CHAINS.filter((name) => options[name] !== false);
}

/** Naming one chain switches the unnamed ones off, so the advice is the whole config. */
export function howToSwitchOn(name: ChainName, options: SimulateOptions): string {
  const implied = profileOf(options)?.chain;
  const whole: Record<string, unknown> = { profile: options.profile };
  for (const chain of CHAIN_NAMES) {
    const isOn = chain === name || enabledChains(options).includes(chain);
    if (isOn) whole[chain] = options[chain] || (chain === implied ? undefined : true);
  }
  return `Add \`${name}: true\`, so that the whole config is \`stakesim: ${asSource({ ...whole, warnings: options.warnings })}\``;
}
