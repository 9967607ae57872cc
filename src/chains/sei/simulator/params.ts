import { BOOLEAN, integer, type Rule, TEXT } from "../../../common/checkFields";
import { withUnit } from "../../../common/controls/rules";
import { parseDecimal } from "../../../common/parseDecimal";
import { StakesimError } from "../../../common/StakesimError";

/** The staking parameters that Sei's governance can change. The defaults are mainnet's. */
export interface SeiParams {
  /** How long stake takes to unbond, in seconds. The default is 21 days. */
  unbondingTime?: number | bigint;
  /** How many validators can be bonded. The default is 40. */
  maxValidators?: number;
  /** How many unbondings or redelegations one delegator may have open with one validator. The default is 7. */
  maxEntries?: number;
  /** How many blocks of history the chain says that it keeps. The default is 10,000. */
  historicalEntries?: number;
  /** The least commission, as decimal text in which "1" is 100%. The default is "0.05". */
  minCommissionRate?: string;
  /** The most that one validator may have of all power, as decimal text in which "1" is 100%. The default is "0.2". */
  maxVotingPowerRatio?: string;
  /** The total power, in SEI, from which that ratio is enforced. The default is 3,333,333,333. */
  maxVotingPowerEnforcementThreshold?: number | bigint;
  /** Whether a delegator may have its rewards paid to another address. The default is true. */
  withdrawAddressEnabled?: boolean;
  /**
   * What bonded stake earns in a year of 365 days, before commission, as decimal text in which "1" is 100%. The default
   * is "0", and under Sei's profiles "0.0446".
   */
  apr?: string;
}

const MAX_UINT32 = 2 ** 32 - 1;
const ONE = 10n ** 18n;

/** Also in SeiSim.sol. docs/sei.md says where it is from. */
export const PROFILE_APR = "0.0446";

export const FRACTION: Rule<string> = { ...TEXT, expected: 'text, such as "0.05" for 5%', unit: '"1" for 100%' };

export const PARAM_RULES = {
  unbondingTime: withUnit(integer(1, MAX_UINT32), "seconds"),
  maxValidators: integer(1, MAX_UINT32),
  maxEntries: integer(1, MAX_UINT32),
  historicalEntries: integer(0, MAX_UINT32),
  minCommissionRate: FRACTION,
  maxVotingPowerRatio: FRACTION,
  maxVotingPowerEnforcementThreshold: withUnit(integer(0), "SEI"),
  withdrawAddressEnabled: BOOLEAN,
  apr: FRACTION,
};

const MAINNET_SETTINGS = {
  unbondingTime: 21n * 86_400n,
  maxValidators: 40,
  maxEntries: 7,
  historicalEntries: 10_000,
  withdrawAddressEnabled: true,
  minCommissionRate: ONE / 20n,
  maxVotingPowerRatio: ONE / 5n,
  maxVotingPowerEnforcementThreshold: 3_333_333_333n,
};

type Settings = typeof MAINNET_SETTINGS;

/** Mainnet's, with room for all the first validators, so that none starts by unbonding. */
export function startingSettings(validators = 0): Settings {
  return { ...MAINNET_SETTINGS, maxValidators: Math.max(Number(validators), MAINNET_SETTINGS.maxValidators) };
}

export function withParams(settings: Settings, params: SeiParams): Settings {
  const fraction = (name: "minCommissionRate" | "maxVotingPowerRatio"): bigint =>
    params[name] === undefined ? settings[name] : parseFraction(params[name], name);
  return {
    unbondingTime: BigInt(params.unbondingTime ?? settings.unbondingTime),
    maxValidators: Number(params.maxValidators ?? settings.maxValidators),
    maxEntries: Number(params.maxEntries ?? settings.maxEntries),
    historicalEntries: Number(params.historicalEntries ?? settings.historicalEntries),
    withdrawAddressEnabled: params.withdrawAddressEnabled ?? settings.withdrawAddressEnabled,
    minCommissionRate: fraction("minCommissionRate"),
    maxVotingPowerRatio: fraction("maxVotingPowerRatio"),
    maxVotingPowerEnforcementThreshold: BigInt(
      params.maxVotingPowerEnforcementThreshold ?? settings.maxVotingPowerEnforcementThreshold,
    ),
  };
}

export function parseFraction(text: string, name: string): bigint {
  const fraction = parseDecimal(text, 18, name);
  if (fraction > ONE) throw new StakesimError(`${name} must be from 0 to 1, not ${text}`);
  return fraction;
}
