import { isRecord } from "../../common/isRecord";
import type { Answer, EdrResponse } from "./types";

export function answerOf({ data }: EdrResponse): Answer {
  return (typeof data === "string" ? JSON.parse(data) : data) as Answer;
}

export function resultOf(response: EdrResponse): unknown {
  const { result, error } = answerOf(response);
  if (error) throw Object.assign(new Error(error.message), error);
  return result;
}

/** Hardhat 2's EDR has a form of its own. */
export function asGethTrace(trace: unknown): unknown {
  if (!isRecord(trace) || !("pass" in trace)) return trace;
  const steps = trace.structLogs as Record<string, unknown>[];
  for (const step of steps) [step.op, step.gasCost] = [step.opName, Number(step.gasCost)];
  return { failed: !trace.pass, returnValue: trace.output ?? "", structLogs: steps };
}
