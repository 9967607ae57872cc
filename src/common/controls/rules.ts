import type { Address } from "viem";
import { ADDRESS, OBJECT, type Rule } from "../checkFields";
import { isRecord } from "../isRecord";
import { show, StakesimError } from "../StakesimError";

// Rules for a control's parameters, beside the plain ones of checkFields.ts.

/** @param most Says `max` as people would, with its unit. */
export function amount(unit: string, min: bigint, max: bigint, most: string): Rule<bigint> {
  return {
    expected: `a bigint, or a safe integer, of ${unit}, from ${min} to ${most}`,
    accepts: (value) =>
      (typeof value === "bigint" || Number.isSafeInteger(value)) &&
      (value as bigint) >= min &&
      (value as bigint) <= max,
    convert: (value) => BigInt(value as bigint),
    isNumeric: true,
    unit,
  };
}

export const WEI = amount("wei", 0n, 2n ** 128n, "2^128");

export const ACCOUNT: Rule<Address> = {
  expected: "an address, a signer or a contract",
  accepts: (value) =>
    ADDRESS.accepts(statedAddress(value)) || (isRecord(value) && typeof value.getAddress === "function"),
  async convert(value, place) {
    const address = statedAddress(value) ?? (await (value as { getAddress(): unknown }).getAddress());
    if (ADDRESS.accepts(address)) return address as Address;
    throw new StakesimError(`${place} must be an address, and its getAddress() gave ${show(address)}`);
  },
};

export const CALLBACK: Rule<never> = { expected: "a function", accepts: (value) => typeof value === "function" };

export function optional<Value>(rule: Rule<Value>): Rule<Value> {
  return { ...rule, isOptional: true };
}

export function withUnit<Value>(rule: Rule<Value>, unit: string): Rule<Value> {
  return { ...rule, unit };
}

/** An object with no other fields. Those that are not `required` may be left out, and if none is, so may the object. */
export function fields<Fields>(
  rules: { [name in keyof Fields]-?: Rule<Fields[name]> },
  ...required: (keyof Fields)[]
): Rule<Fields> {
  const entries = Object.entries<Rule>(rules).map(
    ([name, rule]) => [name, required.includes(name as keyof Fields) ? rule : optional(rule)] as const,
  );
  return { ...(OBJECT as Rule<Fields>), fields: Object.fromEntries(entries), isOptional: required.length === 0 };
}

export function list<Item>(items: Rule<Item>, min = 0, max = Infinity): Rule<Item[]> {
  return {
    expected: max === Infinity ? "an array" : `an array of ${min} to ${max}`,
    accepts: (value) => Array.isArray(value) && value.length >= min && value.length <= max,
    items,
  };
}

/** It comes before `getAddress`, which on an ethers 5 contract may be one of the contract's own functions. */
function statedAddress(value: unknown): string | undefined {
  const holder = isRecord(value) && isRecord(value.account) ? value.account : value;
  const address = isRecord(holder) ? holder.address : holder;
  return typeof address === "string" ? address : undefined;
}
