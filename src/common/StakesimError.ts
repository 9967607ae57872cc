import { isRecord } from "./isRecord";

/** An error that stakesim raises itself. `details`, when present, say what to do about it. */
export class StakesimError extends Error {
  override name = "StakesimError";
  readonly shortMessage: string;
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
