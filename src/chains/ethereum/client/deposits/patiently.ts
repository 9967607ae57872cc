import { isRecord } from "../../../../common/isRecord";
import { StakesimError } from "../../../../common/StakesimError";

/** A node's answer that may be another a moment later. */
export class NotYetError extends StakesimError {}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Tries a read again after any failure but a refusal of our own, as a load balancer may ask another node next time.
 * The pauses double, and for six tries add up to about eight intervals.
 */
export async function patiently<T>(
  { pollingInterval }: { pollingInterval: number },
  read: () => Promise<T>,
  isPassing = (error: unknown): boolean => error instanceof NotYetError || !(error instanceof StakesimError),
  tries = 6,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await read();
    } catch (error) {
      if (attempt === tries || !isPassing(error)) throw error;
      await pause((pollingInterval * 2 ** attempt) / 8);
    }
  }
}

export function isRateLimit(error: unknown): boolean {
  return /\b429\b|rate.?limit|too many requests|per second|request limit/i.test(saidBy(error));
}

/** All that an error and its causes say, with their statuses and codes. */
export function saidBy(error: unknown, depth = 0): string {
  if (!isRecord(error) || depth > 8) return "";
  // viem's own `message` quotes the request.
  const said = "shortMessage" in error ? error.details : error.message;
  const parts = [error.status, error.code, said].filter((part) => typeof part === "string" || typeof part === "number");
  return [...parts, saidBy(error.cause, depth + 1)].join(" ");
}
