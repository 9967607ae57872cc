import { reasonIn } from "../../common/errorFields";
import { isRecord } from "../../common/isRecord";

const MAX_KEPT = 100;

/**
 * An ethers 6 Contract makes a new error for a read that fails, which has the call's target and data but not the node's
 * words. So the reasons of the last such failures are kept by those two.
 */
export class FailedReads {
  private readonly reasons = new Map<string, string | undefined>();

  note(call: unknown, error: unknown): void {
    const key = keyOf(call);
    this.reasons.delete(key);
    this.reasons.set(key, reasonIn(error));
    if (this.reasons.size > MAX_KEPT) this.reasons.delete(this.reasons.keys().next().value as string);
  }

  reasonOf(call: unknown): string | null {
    return this.reasons.get(keyOf(call)) ?? null;
  }
}

function keyOf(call: unknown): string {
  return isRecord(call) ? `${String(call.to)} ${String(call.data ?? call.input)}`.toLowerCase() : "";
}
