import { explanationOf } from "../../devnet/reasons/explain";
import { noteExplanation } from "./hostErrors";
import type { Answer, EdrResponse } from "./types";

/** Our answer in the form of EDR's. Its traces are slow to make, and are made only if Hardhat asks for them. */
export class Reply implements EdrResponse {
  /**
   * @param ownSteps Traces of our own requests that are to be shown with this one.
   * @param original EDR's own, if the request got that far.
   */
  constructor(
    readonly data: Answer & { jsonrpc: string; id: unknown },
    private readonly ownSteps: unknown[],
    private readonly original?: EdrResponse,
  ) {}

  get traces(): unknown[] {
    return [...this.ownSteps.splice(0), ...(this.original?.traces ?? [])];
  }

  callTraces(): unknown[] {
    return this.original?.callTraces?.() ?? [];
  }

  stackTrace(): unknown {
    const [trace, explanation] = [this.original?.stackTrace() ?? null, explanationOf(this.data.error)];
    if (explanation) noteExplanation(trace, explanation);
    return trace;
  }
}
