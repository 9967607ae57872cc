import { check, checkFields, integer, oneOf, TEXT } from "../../../common/checkFields";

const KINDS = ["rateLimit", "serverError", "delay", "lostReply", "authorizerError", "failedCreation"] as const;

export interface Fault {
  /**
   * `rateLimit` is a 429 and `serverError` a 500, and neither does the work. `lostReply` does it, then cuts the
   * connection. `authorizerError` is Galaxy's, and `failedCreation` is ContributionDAO's.
   */
  kind: (typeof KINDS)[number];
  /** Only requests whose path starts with this. Default: all. */
  path?: string;
  /** Default: 1. */
  times?: number;
  /** For a delay, up to two minutes. Default: 1,000. */
  ms?: number;
}

const MAX_WAITING = 1000;

export class Faults {
  private waiting: Required<Fault>[] = [];

  add(fault: Fault): void {
    const kind = oneOf(KINDS);
    checkFields("injectFault", fault, { kind, path: TEXT, times: integer(1), ms: integer(0, 120_000) });
    check("injectFault.kind", fault.kind, kind);
    check("The number of faults waiting", this.waiting.length + 1, integer(0, MAX_WAITING));
    this.waiting.push({
      kind: fault.kind,
      path: fault.path ?? "",
      times: Number(fault.times ?? 1),
      ms: Number(fault.ms ?? 1000),
    });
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
