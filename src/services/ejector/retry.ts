import { setTimeout } from "node:timers/promises";
import { RequestError } from "../../common/fetchJson";
import { StakesimError } from "../../common/StakesimError";

export interface Patience {
  retries: number;
  /** The first wait. Each is twice the one before. */
  delayMs: number;
  timeoutMs: number;
}

/** The node answered, but not with the whole truth. Another may, or this one later. */
export class BadAnswer extends StakesimError {}

const MAX_DELAY_MS = 10_000;
const MAX_ASKED_MS = 60_000;

export function mayPass(error: unknown): boolean {
  if (!(error instanceof RequestError)) return error instanceof BadAnswer;
  return error.status === undefined || error.status === 408 || error.status === 429 || error.status >= 500;
}

/** Work that has taken a whole timeout gets only one more try, so that a node that hangs is soon left. */
export async function retry<T>(
  { retries, delayMs, timeoutMs }: Patience,
  work: () => Promise<T>,
  isWorthIt: (error: unknown) => boolean = mayPass,
): Promise<T> {
  let busyMs = 0;
  for (let attempt = 0; ; attempt++) {
    const start = performance.now();
    try {
      return await work();
    } catch (error) {
      busyMs += performance.now() - start;
      if (attempt >= retries || (attempt > 0 && busyMs >= timeoutMs) || !isWorthIt(error)) throw error;
      const askedMs = error instanceof RequestError ? (error.retryAfterMs ?? 0) : 0;
      await setTimeout(
        Math.max(Math.min(askedMs, MAX_ASKED_MS), Math.min(delayMs * 2 ** attempt, MAX_DELAY_MS), delayMs),
      );
    }
  }
}
