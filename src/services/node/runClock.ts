import { setTimeout } from "node:timers/promises";

const MIN_TICK_MS = 100;

/**
 * Advances one slot for each period of real time, several at once if it has fallen behind.
 *
 * @returns Stops it.
 */
export function runClock(
  slotMs: number,
  advance: (slots: number) => Promise<unknown>,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const stopping = new AbortController();
  const start = performance.now();
  const running = (async (): Promise<void> => {
    for (let done = 0; !stopping.signal.aborted;) {
      const wait = Math.max(MIN_TICK_MS, start + (done + 1) * slotMs - performance.now());
      await setTimeout(wait, undefined, { signal: stopping.signal }).catch(() => undefined);
      const due = Math.floor((performance.now() - start) / slotMs);
      if (due > done && !stopping.signal.aborted) await advance(due - done).catch(onError);
      done = due;
    }
  })();
  return () => (stopping.abort(), running);
}
