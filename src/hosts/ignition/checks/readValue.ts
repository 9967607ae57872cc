import { show, StakesimError } from "../../../common/StakesimError";
import { toAddress } from "../../../common/toAddress";
import { NETWORKS } from "../../../chains/ethereum/beacon/networks";
import {
  CONSOLIDATION_REQUEST_ADDRESS,
  GATEWAY_LIMIT,
  LIDO_LOCATOR_ADDRESS,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "../../../chains/ethereum/client/constants";
import { HOLDERS } from "./parameters";

export const CREATE_X = "0xba5Ed099633D3B313e4D5F7bdc1305d3c28ba5Ed";

const MAX_UINT32 = 2n ** 32n - 1n;

/** Addresses that end up in a parameters file, and that can never make a call for anyone. */
const CANNOT_ACT: [string | undefined, string][] = [
  ...NETWORKS.map(({ depositContract }): [string | undefined, string] => [depositContract, "a deposit contract"]),
  [WITHDRAWAL_REQUEST_ADDRESS, "the withdrawal request contract"],
  [CONSOLIDATION_REQUEST_ADDRESS, "the consolidation request contract"],
  [LIDO_LOCATOR_ADDRESS, "Lido's locator"],
  [CREATE_X, "the CreateX factory"],
  ["0xdead", "a burn address"],
  [`0x${"e".repeat(40)}`, "a placeholder"],
  [`0x${"f".repeat(40)}`, "a placeholder"],
];

/** Gives a parameter's value in the form that Ignition can send, or says what is wrong with it. */
export function readValue(name: string, value: unknown, place: string): string | number {
  if (name in GATEWAY_LIMIT) return readNumber(value, name === "frameDurationInSec" ? 1n : 0n, place);
  if (typeof value !== "string") throw new StakesimError(`${place} must be an address in quotes, not ${show(value)}`);
  const address = toAddress(value, place);
  // A role that is given to zero goes to the admin.
  if (BigInt(address) === 0n && !HOLDERS.includes(name)) throw new StakesimError(`${place} cannot be the zero address`);
  const what = CANNOT_ACT.find(([other]) => isSame(other, address))?.[1];
  if (what !== undefined && (name === "admin" || HOLDERS.includes(name)))
    throw new StakesimError(`${place} is ${address}, ${what}, which can never use a role`);
  return address;
}

/** Whether two values are the same number or address, however each is written. */
export function isSame(one: unknown, other: unknown): boolean {
  return toInteger(one) !== undefined && toInteger(one) === toInteger(other);
}

function toInteger(value: unknown): bigint | undefined {
  if (typeof value === "bigint") return value;
  if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : undefined;
  return typeof value === "string" && /^\s*(\d+|0x[0-9a-f]+)\s*$/i.test(value) ? BigInt(value) : undefined;
}

function readNumber(value: unknown, min: bigint, place: string): number {
  const number = toInteger(value);
  if (number !== undefined && number >= min && number <= MAX_UINT32) return Number(number);
  throw new StakesimError(`${place} must be a whole number from ${min} to ${MAX_UINT32}, not ${show(value)}`);
}
