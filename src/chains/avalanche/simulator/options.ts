import { parseEther } from "viem/utils";
import { ADDRESS, AMOUNT, checkFields, integer, oneOf, positive, type Rule, TEXT } from "../../../common/checkFields";
import { StakesimError } from "../../../common/StakesimError";
import { toHex } from "../../../common/toHex";
import { DEFAULT_VALIDATORS } from "../../../devnet/genesis";
import { type Network, NETWORKS, QUORUM_PERCENTAGE } from "../client/constants";
import { madeUpSecretKey, type NodeKeys, nodeKeys } from "./nodeKeys";

interface InitialValidator {
  /** Its stake in wei, divided by `weightToValueFactor`. The default is 10^10. */
  weight?: bigint;
  /** A throw-away one: it is stored on the node. */
  blsSecretKey?: string;
}

/** The options under the key `avalanche`. */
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
  /** Sets the network id, the addresses and the asset id. The default is "fuji". */
  network: "fuji" as Network,
  /** The percentage of weight whose signatures the Warp precompile needs. The default is 67. */
  quorumPercentage: QUORUM_PERCENTAGE,
  /** The period over which changes of weight are limited, in seconds. The default is an hour. */
  churnPeriod: 3600,
  /** The percentage of weight that may change in that period. The default is 20. */
  churnPercentage: 20,
  /** The least that a validator may stake, in wei. The default is 1 coin. */
  minimumStake: parseEther("1"),
  /** The most that a validator may hold, in wei. The default is 5,000 coins. */
  maximumStake: parseEther("5000"),
  /** How long a stake must stay, in seconds. The default is a day. */
  minimumStakeDuration: 86_400,
  /** The least that a validator may charge its delegators, in basis points. The default is 100. */
  minimumDelegationFeeBips: 100,
  /** How many times its own stake a validator may hold. The default is 4. */
  maximumStakeMultiplier: 4,
  /** The wei in one unit of weight. The default is 10^12. */
  weightToValueFactor: 10n ** 12n,
  /** The reward for a year of proven uptime, in basis points. The default is 500. */
  yearlyRewardBips: 500,
  /** What rewards are paid from, in wei. The default is a million coins. */
  rewardFunds: parseEther("1000000"),
  /** The vault's pool at the start, in wei. The default is 10,000 coins. */
  vaultFunds: parseEther("10000"),
  /** The most that the vault puts in one validator or delegation, in wei. The default is 5,000 coins. */
  vaultMaximumStake: parseEther("5000"),
  /** The share of the pool that the operator may stake, in basis points. The default is 5,000. */
  operatorAllocationBips: 5000,
  /** The operator's fee on each reward, in basis points. The default is 1,000. */
  operatorFeeBips: 1000,
  /** The protocol's fee on each reward, in basis points. The default is 500. */
  protocolFeeBips: 500,
  /** The share of the pool that must stay free, in basis points. The default is 1,000. */
  bufferBips: 1000,
  /** How many validators one operator may have. The default is 20. */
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
