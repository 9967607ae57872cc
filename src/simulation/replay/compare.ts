import { isRecord } from "../../common/isRecord";
import { show, StakesimError } from "../../common/StakesimError";

/** Turns a file's stand-in, such as an account's label, into the value that it means. Others pass through. */
export type Resolve = (expected: unknown, actual: unknown) => unknown;

/** Compares only the fields that `expected` lists, and fails on one that `actual` lacks. */
export function compare(place: string, actual: unknown, stated: unknown, resolve: Resolve = (value) => value): void {
  const expected = resolve(stated, actual);
  if (Array.isArray(actual) && isRecord(expected)) {
    const { length, items } = Array.isArray(expected)
      ? { length: expected.length, items: expected }
      : partialList(place, expected);
    compare(`${place}.length`, actual.length, length);
    for (const [index, item] of Object.entries(items))
      compare(`${place}[${index}]`, actual[Number(index)], item, resolve);
  } else if (isRecord(actual) && isRecord(expected) && !Array.isArray(expected)) {
    for (const [key, value] of Object.entries(expected)) {
      if (!Object.hasOwn(actual, key)) throw new StakesimError(`${place} has no field "${key}"`);
      compare(`${place}.${key}`, actual[key], value, resolve);
    }
  } else if (actual === undefined || canonical(actual) !== canonical(expected)) {
    throw new StakesimError(`${place} is ${describe(actual)}, expected ${describe(expected)}`);
  }
}

function partialList(
  place: string,
  { length, items = {}, ...others }: Record<string, unknown>,
): { length: unknown; items: object } {
  if (isRecord(items) && Object.keys(others).length === 0) return { length, items };
  throw new StakesimError(`${place} is a list: give its items, or "length" and "items"`);
}

function canonical(value: unknown): unknown {
  if (typeof value === "bigint" || typeof value === "number") return value.toString();
  return typeof value === "string" && /^0x[0-9a-f]*$/i.test(value) ? value.toLowerCase() : value;
}

function describe(value: unknown): string {
  if (typeof value === "bigint") return value.toString();
  return typeof value === "string" ? JSON.stringify(value) : show(value);
}
