import { reasonIn } from "../../common/errorFields";
import { isRecord } from "../../common/isRecord";

export interface FailedRead {
  reason?: string;
  /** In milliseconds. Several nodes may have failed the same call, and the last is the one that is meant. */
  time: number;
}

const MAX_KEPT = 100;

/**
 * An ethers 6 Contract makes a new error for a read that fails, which has the call's target and data but not the node's
 * words. So the reasons of the last such failures are kept by those two.
 */
export class FailedReads {
  private readonly reasons = new Map<string, FailedRead>();

  note(call: unknown, error: unknown): void {
    const key = keyOf(call);
    this.reasons.delete(key);
    this.reasons.set(key, { reason: reasonIn(error), time: performance.timeOrigin + performance.now() });
    if (this.reasons.size > MAX_KEPT) this.reasons.delete(this.reasons.keys().next().value as string);
  }

  find(call: unknown): FailedRead | null {
    return this.reasons.get(keyOf(call)) ?? null;
  }
}

function keyOf(call: unknown): string {
  return isRecord(call) ? `${String(call.to)} ${String(call.data ?? call.input)}`.toLowerCase() : "";
}
