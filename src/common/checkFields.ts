import { isRecord } from "./isRecord";
import { show, StakesimError } from "./StakesimError";

// Not zod, which takes longer to load than the simulators take to install.

/** What a value must be, in words and as a test. The rest is for a control's parameter, which is also converted. */
export interface Rule<Value = unknown> {
  expected: string;
  accepts(value: unknown): boolean;
  /** From any form that is accepted to the one that the control works with. */
  convert?(value: unknown, place: string): Value | Promise<Value>;
  /** Over JSON-RPC it may come as decimal text. */
  isNumeric?: boolean;
  /** For the docs. */
  unit?: string;
  isOptional?: boolean;
  /** Of an object. */
  fields?: Record<string, Rule>;
  /** Whether the object may have other fields too. */
  isOpen?: boolean;
  /** Of an array. */
  items?: Rule;
}

export const BOOLEAN: Rule<boolean> = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
export const TEXT: Rule<string> = { expected: "text", accepts: (value) => typeof value === "string" };
export const AMOUNT: Rule = {
  expected: "a bigint from 0 to 2^128",
  accepts: (value) => typeof value === "bigint" && value >= 0n && value <= 2n ** 128n,
};
export const ADDRESS: Rule = {
  expected: "an address",
  accepts: (value) => typeof value === "string" && /^0x[0-9a-fA-F]{40}$/.test(value),
};

export const SWITCH: Rule = {
  expected: "true, false or an object of options",
  accepts: (value) => BOOLEAN.accepts(value) || isRecord(value),
};

export function oneOf<Name extends string>(names: readonly Name[]): Rule<Name> {
  return { expected: `one of ${names.join(", ")}`, accepts: (value) => names.some((name) => name === value) };
}

/** @param words Say `max` as people would. */
export function positive(max: bigint, words: string): Rule {
  return {
    expected: `a bigint from 1 to ${words}`,
    accepts: (value) => typeof value === "bigint" && value > 0n && value <= max,
  };
}

export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): Rule<number> {
  return {
    expected: `a whole number from ${min} to ${max}`,
    accepts: (value) =>
      (typeof value === "bigint" || Number.isInteger(value)) && Number(value) >= min && Number(value) <= max,
    convert: Number,
    isNumeric: true,
  };
}

export function check(place: string, value: unknown, rule: Rule): void {
  if (!rule.accepts(value)) throw new StakesimError(`${place} must be ${rule.expected}, not ${show(value)}`);
}

export const OBJECT: Rule = { expected: "an object", accepts: (value) => isRecord(value) && !Array.isArray(value) };

/** Every field is optional, but a misspelt one is an error rather than a silent default. */
export function checkFields<T extends object>(place: string, fields: T, rules: Record<keyof T, Rule>): void {
  check(place, fields, OBJECT);
  checkNames(place, fields, rules);
  for (const [name, value] of Object.entries(fields))
    if (value !== undefined) check(`${place}.${name}`, value, rules[name as keyof T]);
}

export function checkNames(place: string, fields: object, rules: object): void {
  const unknown = Object.keys(fields).find((name) => !Object.hasOwn(rules, name));
  if (unknown === undefined) return;
  throw new StakesimError(`${place} has no field "${unknown}"`, {
    details: `It takes: ${Object.keys(rules).join(", ")}`,
  });
}
