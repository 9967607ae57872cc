import { isRecord } from "./isRecord";

/**
 * stakesim throws this error for the faults that it finds itself. Its `message` is `shortMessage` followed by
 * `details`.
 *
 * @example
 * try {
 *   await simulate("http://127.0.0.1:8545");
 * } catch (error) {
 *   if (error instanceof StakesimError) console.error(error.shortMessage, error.details);
 * }
 */
export class StakesimError extends Error {
  override name = "StakesimError";
  /** This says what went wrong. */
  readonly shortMessage: string;
  /** When present, this says more about it, or what to do about it. */
  readonly details: string | undefined;

  constructor(shortMessage: string, { details, cause }: { details?: string; cause?: unknown } = {}) {
    super(details === undefined ? shortMessage : `${shortMessage}. ${details}`, cause === undefined ? {} : { cause });
    this.shortMessage = shortMessage;
    this.details = details;
  }
}

export function messageOf(error: unknown): string {
  return isRecord(error) && typeof error.message === "string" ? error.message : String(error);
}

/** A value for an error message: quoted if it is text, and cut short. */
export function show(value: unknown): string {
  const text = typeof value === "bigint" ? `${value}n` : (JSON.stringify(value, withBigInts) ?? String(value));
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}

function withBigInts(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? value.toString() : value;
}
