import { AMOUNT, checkFields, integer, type Rule } from "../../../common/checkFields";
import { isRecord } from "../../../common/isRecord";
import { StakesimError } from "../../../common/StakesimError";
import { type Constants, ETH, MAINNET_CONSTANTS, WEI_PER_GWEI, WEIGHT_DENOMINATOR } from "./constants";

/** Those that have mainnet's constants. */
export const SIMULATED_NETWORKS = ["hoodi", "mainnet", "sepolia", "holesky"] as const;

export type SimulatedNetwork = (typeof SIMULATED_NETWORKS)[number];

export interface BeaconOptions {
  /** Whose fork versions signatures are for. Default: "hoodi". */
  network?: SimulatedNetwork;
  /** Stake that is counted and always attests, but is not listed. In wei, up to a billion ETH. Default: 34M ETH. */
  backgroundStake?: bigint;
  /** What a proposer's fee recipient gets for a block. Default: 0.02 ETH. */
  tipsGwei?: bigint;
  /** In the specification's units. Default: mainnet's. */
  constants?: { [name in keyof Constants]?: number | bigint };
}

/** Plain data, so that it can be kept as JSON. */
export interface Config {
  network: SimulatedNetwork;
  /** An import moves it back when it renumbers the epochs. */
  genesisTime: number;
  /** On a fork that keeps its network's own slots and epochs: the slot of the forked block. */
  forkSlot?: number;
  /** In units of EFFECTIVE_BALANCE_INCREMENT. */
  backgroundIncrements: number;
  tips: number;
  constants: Constants;
}

const MAY_BE_ZERO = /_WEIGHT$|_MULTIPLIER|^SHARD_|_DELAY$|^EJECTION_|^BASE_REWARD_|_RATE$|_LOOKAHEAD$|^PENDING_/;

const GWEI_AMOUNT: Rule = {
  expected: "a bigint of gwei, up to a million ETH",
  accepts: (value) => AMOUNT.accepts(value) && (value as bigint) <= 1e6 * ETH,
};

export const BEACON_RULES: Record<keyof BeaconOptions, Rule> = {
  network: {
    expected: `one of ${SIMULATED_NETWORKS.join(", ")}`,
    accepts: (value) => SIMULATED_NETWORKS.some((name) => name === value),
  },
  backgroundStake: {
    expected: "a bigint of wei, up to a billion ETH",
    accepts: (value) => AMOUNT.accepts(value) && (value as bigint) <= 10n ** 27n,
  },
  tipsGwei: GWEI_AMOUNT,
  constants: { expected: "an object", accepts: isRecord },
};

export function resolveConfig(place: string, options: BeaconOptions, genesisTime = 0): Config {
  const constants = resolveConstants(`${place}.constants`, options.constants ?? {});
  const { network = "hoodi", backgroundStake = 34_000_000n * 10n ** 18n, tipsGwei = ETH / 50 } = options;
  const backgroundIncrements = Number(backgroundStake / WEI_PER_GWEI / BigInt(constants.EFFECTIVE_BALANCE_INCREMENT));
  return { network, genesisTime, backgroundIncrements, tips: Number(tipsGwei), constants };
}

export function slotAt({ genesisTime, constants }: Config, timestamp: number): number {
  return Math.max(0, Math.floor((timestamp - genesisTime) / constants.SECONDS_PER_SLOT));
}

export function timeAt({ genesisTime, constants }: Config, slot: number): number {
  return genesisTime + slot * constants.SECONDS_PER_SLOT;
}

/** Under which every moment has an epoch that is later by so many. */
export function renumbered(config: Config, epochs: number): Config {
  const { SLOTS_PER_EPOCH, SECONDS_PER_SLOT } = config.constants;
  return { ...config, genesisTime: config.genesisTime - epochs * SLOTS_PER_EPOCH * SECONDS_PER_SLOT };
}

function resolveConstants(place: string, overrides: NonNullable<BeaconOptions["constants"]>): Constants {
  const names = Object.keys(MAINNET_CONSTANTS) as (keyof Constants)[];
  const rules = Object.fromEntries(names.map((name) => [name, integer(MAY_BE_ZERO.test(name) ? 0 : 1)]));
  checkFields(place, overrides, { ...rules, PROPOSER_WEIGHT: integer(0, WEIGHT_DENOMINATOR - 1) } as Record<
    keyof Constants,
    Rule
  >);
  const constants = { ...MAINNET_CONSTANTS };
  for (const name of names) constants[name] = Number(overrides[name] ?? constants[name]);
  if (constants.MIN_PER_EPOCH_CHURN_LIMIT_ELECTRA < constants.EFFECTIVE_BALANCE_INCREMENT)
    throw new StakesimError(`${place}.MIN_PER_EPOCH_CHURN_LIMIT_ELECTRA is in gwei, and is below one increment`);
  return constants;
}
