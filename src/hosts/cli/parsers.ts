import { InvalidArgumentError } from "commander";
import type { Address } from "viem";
import { messageOf } from "../../common/StakesimError";
import { toAddress } from "../../common/toAddress";

/** Makes any error a matter of usage. */
export function parser<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

export const address = parser((text): Address => toAddress(text, "It"));

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return parser((text) => {
    if (/^(0|[1-9]\d*)$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new Error(`It must be a whole number from ${min} to ${max}`);
  });
}
