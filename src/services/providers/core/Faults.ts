import { check, integer } from "../../../common/checkFields";

export const FAULT_KINDS = [
  "rateLimit",
  "serverError",
  "delay",
  "lostReply",
  "authorizerError",
  "failedCreation",
] as const;

/** A failure for the sandbox to play. */
export interface Fault {
  /**
   * `rateLimit` is a 429 and `serverError` a 500, and neither does the work. `lostReply` does it, then cuts the
   * connection. `authorizerError` is Galaxy's, and `failedCreation` is ContributionDAO's.
   */
  kind: (typeof FAULT_KINDS)[number];
  /** Only requests whose path starts with this. Default: all. */
  path?: string;
  /** How many requests meet it. Default: 1. */
  times?: number;
  /** For a delay, in milliseconds, up to two minutes. Default: 1,000. */
  ms?: number;
}

const MAX_WAITING = 1000;

export class Faults {
  private waiting: Required<Fault>[] = [];

  add(fault: Fault): void {
    check("The number of faults waiting", this.waiting.length + 1, integer(0, MAX_WAITING));
    this.waiting.push({ path: "", times: 1, ms: 1000, ...fault });
  }

  clear(): void {
    this.waiting = [];
  }

  /** The oldest of these kinds that applies. */
  take(path: string, ...kinds: Fault["kind"][]): Required<Fault> | undefined {
    const fault = this.waiting.find((each) => kinds.includes(each.kind) && path.startsWith(each.path));
    if (fault && --fault.times === 0) this.waiting = this.waiting.filter((each) => each !== fault);
    return fault;
  }
}
