import type { Hex } from "viem";
import { stringToHex } from "viem/utils";
import { ADVICE_MARK, REASON_MARK, revertDataOf } from "../../common/errorFields";
import { isRecord } from "../../common/isRecord";
import type { Driver, Report, Wording } from "../types";

/** With Hardhat's or geth's usual code, viem drops the message and shows only data that it cannot decode. */
export const OPAQUE_FAILURE_CODE = -32000;

export const REVERTED = "execution reverted";

export interface Explanation {
  report: Report;
  /** Whether the error's data is of no help to a library: nothing, or the chain's bare text. */
  isOpaque: boolean;
  wording?: Wording;
}

const explanations = new WeakMap<object, Explanation>();

export function explanationFor(report: Report, data: Hex = "0x", drivers: readonly Driver[] = []): Explanation {
  const isOpaque = data === "0x" || data === stringToHex(report.chainText);
  const wording = isOpaque ? drivers.map((driver) => driver.word?.(report, data)).find(Boolean) : undefined;
  return { report, isOpaque, wording };
}

/** Puts the reason into the error's message. Its data stays. */
export function explain<Failure>(error: Failure, explanation: Explanation): Failure {
  if (!isRecord(error) || typeof error.message !== "string") return error;
  const { report, isOpaque, wording } = explanation;
  const reason = REASON_MARK + report.reason + (report.advice ? `\n${ADVICE_MARK}${report.advice}` : "");
  const [original, fields]: [string, Record<string, unknown>] = [error.message, error];
  const message = wording ? `${wording.message}: ${reason}` : `${reason}\n${original}`;
  if (typeof fields.stack === "string") fields.stack = fields.stack.replace(original, () => message);
  fields.message = message;
  if (isOpaque) fields.code = wording?.code ?? OPAQUE_FAILURE_CODE;
  explanations.set(error, explanation);
  return error;
}

/** For a host that makes errors of its own from ours. */
export function explanationOf(error: unknown): Explanation | undefined {
  return isRecord(error) ? explanations.get(error) : undefined;
}

/** The same, read from an error that may have come over HTTP. */
export function isOpaqueFailure(error: unknown): error is Record<string, unknown> {
  if (!isRecord(error) || typeof error.message !== "string" || !error.message.includes(REASON_MARK)) return false;
  return (
    error.code === OPAQUE_FAILURE_CODE || (revertDataOf(error) !== undefined && !error.message.startsWith(REASON_MARK))
  );
}
