import { parseEther } from "viem/utils";
import { ADDRESS, AMOUNT, checkFields, integer, oneOf, positive, type Rule, TEXT } from "../../../common/checkFields";
import { StakesimError } from "../../../common/StakesimError";
import { toHex } from "../../../common/toHex";
import { DEFAULT_VALIDATORS } from "../../../devnet/genesis";
import { type Network, NETWORKS, QUORUM_PERCENTAGE } from "../client/constants";
import { madeUpSecretKey, type NodeKeys, nodeKeys } from "./nodeKeys";

export interface InitialValidator {
  weight?: bigint;
  /** A throw-away one: it is stored on the node. */
  blsSecretKey?: string;
}

/** Amounts are in wei, and times in seconds. docs/avalanche.md explains each. */
export interface AvalancheOptions extends Partial<typeof DEFAULTS> {
  /** The L1's initial validators: how many, or each one. Default: 3. */
  validators?: number | readonly InitialValidator[];
  /** Default: the node's first account. */
  admin?: string;
  /** Default: the node's first account. */
  operator?: string;
}

export type Settings = typeof DEFAULTS &
  Pick<AvalancheOptions, "admin" | "operator"> & { validators: (NodeKeys & { weight: bigint })[] };

const DEFAULTS = {
  network: "fuji" as Network,
  quorumPercentage: QUORUM_PERCENTAGE,
  churnPeriod: 3600,
  churnPercentage: 20,
  minimumStake: parseEther("1"),
  maximumStake: parseEther("5000"),
  minimumStakeDuration: 86_400,
  minimumDelegationFeeBips: 100,
  maximumStakeMultiplier: 4,
  weightToValueFactor: 10n ** 12n,
  yearlyRewardBips: 500,
  rewardFunds: parseEther("1000000"),
  vaultFunds: parseEther("10000"),
  vaultMaximumStake: parseEther("5000"),
  operatorAllocationBips: 5000,
  operatorFeeBips: 1000,
  protocolFeeBips: 500,
  bufferBips: 1000,
  validatorsPerOperator: 20,
};

const PLACE = "stakesim.avalanche";
const MAX_VALIDATORS = 20;
/** That of 10,000 coins, by the default factor. */
const INITIAL_WEIGHT = 10n ** 10n;
const BIPS = integer(0, 10_000);

const RULES: Record<keyof AvalancheOptions, Rule> = {
  network: oneOf(Object.keys(NETWORKS)),
  validators: {
    expected: `a count or a list, from 1 to ${MAX_VALIDATORS}`,
    accepts: (value) => integer(1, MAX_VALIDATORS).accepts(Array.isArray(value) ? value.length : value),
  },
  admin: ADDRESS,
  operator: ADDRESS,
  quorumPercentage: integer(33, 100),
  churnPeriod: integer(0, 86_400),
  churnPercentage: integer(1, 20),
  minimumStake: AMOUNT,
  maximumStake: AMOUNT,
  minimumStakeDuration: integer(0),
  minimumDelegationFeeBips: BIPS,
  maximumStakeMultiplier: integer(1, 20),
  weightToValueFactor: positive(2n ** 128n, "2^128"),
  yearlyRewardBips: integer(0, 1e6),
  rewardFunds: AMOUNT,
  vaultFunds: AMOUNT,
  vaultMaximumStake: AMOUNT,
  operatorAllocationBips: BIPS,
  operatorFeeBips: BIPS,
  protocolFeeBips: BIPS,
  bufferBips: BIPS,
  validatorsPerOperator: integer(0, 1e6),
};

export function resolveOptions(options: AvalancheOptions): Settings {
  checkFields(PLACE, options, RULES);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const { validators = DEFAULT_VALIDATORS } = options;
  const listed = typeof validators === "object" ? validators : Array.from({ length: Number(validators) }, () => ({}));
  const settings: Settings = { ...DEFAULTS, ...Object.fromEntries(given), validators: listed.map(resolveValidator) };
  if (settings.minimumStake > settings.maximumStake)
    throw new StakesimError(`${PLACE}.minimumStake is above maximumStake`);
  if (Number(settings.operatorFeeBips) + Number(settings.protocolFeeBips) > 10_000)
    throw new StakesimError(`${PLACE}: operatorFeeBips and protocolFeeBips come to more than 10000`);
  // The vault's validators charge it as their delegation fee.
  if (settings.operatorFeeBips < settings.minimumDelegationFeeBips)
    throw new StakesimError(`${PLACE}.operatorFeeBips is below minimumDelegationFeeBips`);
  return settings;
}

function resolveValidator(validator: InitialValidator, index: number): Settings["validators"][number] {
  const place = `${PLACE}.validators[${index}]`;
  checkFields(place, validator, { weight: integer(1), blsSecretKey: TEXT });
  const { weight = INITIAL_WEIGHT, blsSecretKey = madeUpSecretKey(index) } = validator;
  return { ...nodeKeys(toHex(blsSecretKey, 32, `${place}.blsSecretKey`)), weight: BigInt(weight) };
}
