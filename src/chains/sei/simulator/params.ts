import { BOOLEAN, integer, type Rule, TEXT } from "../../../common/checkFields";
import { parseDecimal } from "../../../common/parseDecimal";
import { StakesimError } from "../../../common/StakesimError";

/** What governance can change. The defaults are mainnet's. */
export interface SeiParams {
  /** In seconds. Default: 21 days. */
  unbondingTime?: number | bigint;
  /** Default: 40. */
  maxValidators?: number;
  /** Open unbondings or redelegations for one delegator and validator. Default: 7. */
  maxEntries?: number;
  /** Default: 10,000. */
  historicalEntries?: number;
  /** Decimal text. Default: "0.05". */
  minCommissionRate?: string;
  /** Decimal text. Default: "0.2". */
  maxVotingPowerRatio?: string;
  /** The total power, in SEI, from which the ratio is enforced. Default: 3,333,333,333. */
  maxVotingPowerEnforcementThreshold?: number | bigint;
  /** Default: true. */
  withdrawAddressEnabled?: boolean;
}

const MAX_UINT32 = 2 ** 32 - 1;
const ONE = 10n ** 18n;

export const PARAM_RULES: Record<keyof SeiParams, Rule> = {
  unbondingTime: integer(1, MAX_UINT32),
  maxValidators: integer(1, MAX_UINT32),
  maxEntries: integer(1, MAX_UINT32),
  historicalEntries: integer(0, MAX_UINT32),
  minCommissionRate: TEXT,
  maxVotingPowerRatio: TEXT,
  maxVotingPowerEnforcementThreshold: integer(0),
  withdrawAddressEnabled: BOOLEAN,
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
