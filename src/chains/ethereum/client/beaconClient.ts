import type { Hex } from "viem";
import { FAR_FUTURE_TEXT } from "../beacon/api/json";
import { type Constants, MAINNET_CONSTANTS } from "../beacon/constants";
import type { Validator } from "../beacon/types";
import { fetchJson } from "../../../common/fetchJson";
import { isRecord } from "../../../common/isRecord";
import { StakesimError } from "../../../common/StakesimError";

/** Gives the `data` of a route's answer. With a body it is a POST. */
export type Beacon = (path: string, body?: unknown) => Promise<unknown>;

export const HEAD = "/eth/v1/beacon/states/head";

const IDS_PER_REQUEST = 1000;
const TIMEOUT_MS = 120_000;

export function beaconAt(url: string): Beacon {
  return async (path, body) => {
    const answer = await fetchJson("The beacon node", url, { path, body, timeoutMs: TIMEOUT_MS, refusesPages: true });
    return isRecord(answer) ? answer.data : undefined;
  };
}

/** By index or public key. Unknown ones are left out. */
export async function fetchValidators(
  beacon: Beacon,
  ids: readonly string[],
  { state = "head", batchSize = IDS_PER_REQUEST } = {},
): Promise<Validator[]> {
  return (await fetchValidatorRows(beacon, ids, state, batchSize)).map(validatorIn);
}

export function validatorIn(row: Record<string, unknown>): Validator {
  return {
    index: numberIn(row, "index"),
    balance: numberIn(row, "balance"),
    pubkey: hexIn(row.validator, "pubkey"),
    withdrawalCredentials: hexIn(row.validator, "withdrawal_credentials"),
    effectiveBalance: numberIn(row.validator, "effective_balance"),
    slashed: isRecord(row.validator) && row.validator.slashed === true,
    activationEligibilityEpoch: numberIn(row.validator, "activation_eligibility_epoch"),
    activationEpoch: numberIn(row.validator, "activation_epoch"),
    exitEpoch: numberIn(row.validator, "exit_epoch"),
    withdrawableEpoch: numberIn(row.validator, "withdrawable_epoch"),
  };
}

export async function fetchValidatorsByIndex(
  beacon: Beacon,
  indexes: readonly bigint[],
  options: { state?: string; batchSize?: number } = {},
): Promise<Map<bigint, Validator>> {
  // Some nodes refuse a whole request for one index that no registry could have.
  const ids = [...new Set(indexes)].filter((index) => index < 2n ** 40n).map(String);
  const validators = await fetchValidators(beacon, ids, options);
  return new Map(validators.map((validator) => [BigInt(validator.index), validator]));
}

export async function fetchValidatorRows(
  beacon: Beacon,
  ids: readonly string[],
  state = "head",
  batchSize = IDS_PER_REQUEST,
): Promise<Record<string, unknown>[]> {
  const rows: Record<string, unknown>[] = [];
  // No ids at all would ask for every validator.
  for (let start = 0; start < ids.length; start += batchSize) {
    const body = { ids: ids.slice(start, start + batchSize) };
    rows.push(...listOf(await beacon(`/eth/v1/beacon/states/${state}/validators`, body)));
  }
  return rows;
}

/** Those that a node's spec leaves out are mainnet's. */
export function constantsIn(spec: Record<string, unknown>): Constants {
  const constants = { ...MAINNET_CONSTANTS };
  for (const name of Object.keys(constants) as (keyof Constants)[])
    if (name in spec) constants[name] = numberIn(spec, name);
  return constants;
}

export function listOf(data: unknown): Record<string, unknown>[] {
  if (Array.isArray(data) && data.every(isRecord)) return data;
  throw new StakesimError("The beacon node's answer holds no list");
}

export function hexIn(row: unknown, field: string): Hex {
  const value = isRecord(row) ? row[field] : undefined;
  if (typeof value === "string" && /^0x([0-9a-f]{2})+$/i.test(value)) return value.toLowerCase() as Hex;
  throw new StakesimError(`The beacon node's answer lacks ${field}`);
}

export function numberIn(row: unknown, field: string): number {
  const value = isRecord(row) ? row[field] : undefined;
  if (typeof value === "string" && /^\d+$/.test(value)) return value === FAR_FUTURE_TEXT ? Infinity : Number(value);
  throw new StakesimError(`The beacon node's answer lacks ${field}`);
}
