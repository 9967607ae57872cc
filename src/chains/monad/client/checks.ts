import { isAddress, parseEther } from "viem";
import { MONAD_WITHDRAWAL_IDS } from "./constants";
import type { PositionParameters } from "./types";

// The messages here and in the builders are those of Chorus One's SDK, because callers match on them.

const EXAMPLE = 'e.g. "1.5" - 1.5 MON';

/**
 * Tells whether a number is a whole number that fits a validator id. Ids start at 1, but it lets 0 pass, as Chorus
 * One's SDK does. It does not ask whether the validator exists.
 *
 * @example
 * isValidValidatorId(12); // true
 */
export function isValidValidatorId(validatorId: number): boolean {
  return Number.isInteger(validatorId) && validatorId >= 0 && validatorId < 2 ** 64;
}

/**
 * Tells whether a number is a withdrawal id, which is a whole number from 0 to 255.
 *
 * @example
 * isValidWithdrawalId(256); // false
 */
export function isValidWithdrawalId(withdrawalId: number): boolean {
  return Number.isInteger(withdrawalId) && withdrawalId >= 0 && withdrawalId < MONAD_WITHDRAWAL_IDS;
}

export function checkValidatorId(validatorId: number): void {
  if (!isValidValidatorId(validatorId)) throw new Error(`Invalid validator ID: ${validatorId}`);
}

export function checkAddress(delegatorAddress: string): void {
  if (!isAddress(delegatorAddress)) throw new Error(`Invalid delegator address: ${delegatorAddress}`);
}

export function checkPosition({ delegatorAddress, validatorId }: PositionParameters): void {
  checkAddress(delegatorAddress);
  checkValidatorId(validatorId);
}

export function parseAmount(amount: unknown): bigint {
  if (typeof amount !== "string") {
    const hint = typeof amount === "bigint" ? " You can use `formatEther` to convert a `bigint` to a string" : "";
    throw new Error(`Amount must be a string, denominated in MON. ${EXAMPLE}.${hint}`);
  }
  if (amount === "") throw new Error("Amount cannot be empty");
  let wei: bigint;
  try {
    wei = parseEther(amount);
  } catch (cause) {
    throw new Error(`Amount must be a valid number denominated in MON. ${EXAMPLE}`, { cause });
  }
  if (wei <= 0n) throw new Error("Amount must be greater than 0");
  return wei;
}
