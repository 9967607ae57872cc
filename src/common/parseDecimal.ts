import { show, StakesimError } from "./StakesimError";

const MAX_LENGTH = 100;

/** Scales decimal text exactly. Unlike `parseUnits`, it refuses digits that it would have to round away. */
export function parseDecimal(text: string, decimals: number, name: string): bigint {
  const match = typeof text === "string" && text.length <= MAX_LENGTH ? /^(\d+)(?:\.(\d+))?$/.exec(text) : null;
  if (match === null) throw new StakesimError(`${name} must be decimal text such as "1.5", not ${show(text)}`);
  const [, whole = "", fraction = ""] = match;
  if (/[^0]/.test(fraction.slice(decimals)))
    throw new StakesimError(`${name} has more than ${decimals} decimals: ${text}`);
  return BigInt(whole + fraction.slice(0, decimals).padEnd(decimals, "0"));
}
