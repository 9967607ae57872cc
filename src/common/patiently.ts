import { RequestError } from "./fetchJson";
import { isRecord } from "./isRecord";
import { StakesimError } from "./StakesimError";

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const MAX_ASKED_MS = 60_000;

/** A node's answer that may be another a moment later. */
export class NotYetError extends StakesimError {}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Tries a read again after any failure but a refusal of our own, as a load balancer may ask another node next time.
 * The pauses double, and for six tries add up to about eight intervals. One lasts longer, up to a minute, if the
 * server asked for that with Retry-After.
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
      const askedMs = error instanceof RequestError ? (error.retryAfterMs ?? 0) : 0;
      await pause(Math.max((pollingInterval * 2 ** attempt) / 8, Math.min(askedMs, MAX_ASKED_MS)));
    }
  }
}

/**
 * For reads through `fetchJson`: a rate limit, a server's fault, an answer that broke off, or a `NotYetError`.
 * A server that is not there, or that has used up a whole timeout, is not asked again.
 */
export function isPassingFault(error: unknown): boolean {
  if (!(error instanceof RequestError)) return error instanceof NotYetError || isRateLimit(error);
  if (error.status !== undefined) return PASSING_STATUSES.includes(error.status);
  return !/ECONNREFUSED|ENOTFOUND|timeout/.test(error.message);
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
