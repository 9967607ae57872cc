import type { Hex } from "viem";
import { isRecord } from "./isRecord";

/** Starts the line of an error's message that holds the reason. */
export const REASON_MARK = "stakesim: ";

/** Starts the line after it, where there is something to do about the failure. */
export const ADVICE_MARK = "Hint: ";

const REASON = new RegExp(`${REASON_MARK}(.+)`);
const ADVICE = new RegExp(`${REASON_MARK}.+\\n${ADVICE_MARK}(.+)`);
// Where Hardhat, ethers and viem keep the error that they wrap.
const WRAPPED = ["data", "cause", "error", "info", "parent"];
const MAX_WRAPPING = 12;

function layersOf(error: unknown, depth = 0): Record<string, unknown>[] {
  if (!isRecord(error) || depth > MAX_WRAPPING) return [];
  return [error, ...WRAPPED.flatMap((key) => layersOf(error[key], depth + 1))];
}

function hexField(error: unknown, ...names: string[]): Hex | undefined {
  const values = layersOf(error).flatMap((layer) => names.map((name) => layer[name]));
  return values.find((value): value is Hex => typeof value === "string" && value.startsWith("0x"));
}

export function revertDataOf(error: unknown): Hex | undefined {
  return hexField(error, "data");
}

/** Present when the transaction was mined. */
export function transactionHashOf(error: unknown): Hex | undefined {
  const receipt = isRecord(error) ? error.receipt : undefined;
  return hexField(error, "transactionHash", "txHash") ?? hexField(receipt, "hash");
}

/** Of a hash itself, or of a response, a receipt or an error that has one. */
export function hashIn(value: unknown): string | undefined {
  const hash = transactionHashOf(value) ?? (isRecord(value) ? value.hash : value);
  return typeof hash === "string" && /^0x[0-9a-f]{64}$/i.test(hash) ? hash : undefined;
}

export function reasonIn(error: unknown): string | undefined {
  return textIn(error, REASON);
}

export function adviceIn(error: unknown): string | undefined {
  return textIn(error, ADVICE);
}

function textIn(error: unknown, pattern: RegExp): string | undefined {
  const texts = layersOf(error).flatMap(({ reason, message }) => [message, reason]);
  // From the innermost, where no library has yet quoted or shortened it.
  return texts.map((text) => (typeof text === "string" ? pattern.exec(text)?.[1] : undefined)).findLast(Boolean);
}
