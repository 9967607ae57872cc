import { isRecord } from "../../common/isRecord";
import { messageOf } from "../../common/StakesimError";
import { explain, type Explanation } from "../../devnet/reasons/explain";
import type { Answer } from "./types";

// Hardhat makes its own error from EDR's answer, with the test's stack and the Solidity trace. It keeps the trace's
// entries and the answer's data as they are, so by those we know it again on its way out.

const explanations = new WeakMap<object, Explanation>();
const thrown = new WeakMap<object, Error>();

const INTERNAL_ERROR = -32603;

export function noteExplanation(stackTrace: unknown, explanation: Explanation): void {
  const entries = isRecord(stackTrace) && !Array.isArray(stackTrace) ? stackTrace.entries : stackTrace;
  if (isRecord(entries)) explanations.set(entries, explanation);
}

/** For an error that did not come from EDR. */
export function toAnswer(error: unknown): Answer {
  const { code, data } = isRecord(error) ? error : ({} as Record<string, unknown>);
  if (typeof code === "number") return { error: { code, message: messageOf(error), data } };
  const mark = {};
  if (error instanceof Error) thrown.set(mark, error);
  return { error: { code: INTERNAL_ERROR, message: messageOf(error), data: mark } };
}

/** What to throw for an error of Hardhat's provider. One that is not ours is left as it is. */
export function finishError(error: unknown): unknown {
  if (!isRecord(error)) return error;
  const original = isRecord(error.data) ? thrown.get(error.data) : undefined;
  // Its own stack ends in the middleware.
  if (original) return Object.assign(original, { stack: String(error.stack).replace(/^\w+/, original.name) });

  const explanation = isRecord(error.stackTrace) ? explanations.get(error.stackTrace) : undefined;
  if (explanation === undefined) return error;
  explain(error, explanation);
  // Without this mark, `hardhat node` replaces the error's code.
  if (explanation.isOpaque) error._isProviderError = true;
  return error;
}
