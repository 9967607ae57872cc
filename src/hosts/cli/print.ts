import { isRecord } from "../../common/isRecord";
import { messageOf } from "../../common/StakesimError";

/** viem's full message has the node's URL, which may carry an access key. */
export function describeError(error: unknown): string {
  if (!isRecord(error) || typeof error.walk !== "function") return messageOf(error);
  const parts = [error.shortMessage, error.details].filter((part) => typeof part === "string");
  return parts.join(" ").replace(/\b(https?|wss?):\/\/\S+/g, "<URL>");
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
