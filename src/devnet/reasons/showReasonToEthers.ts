import { concatHex, encodeAbiParameters, toFunctionSelector } from "viem/utils";
import {
  ADVICE_MARK,
  adviceIn,
  REASON_MARK,
  reasonIn,
  revertDataOf,
  transactionHashOf,
} from "../../common/errorFields";
import { isOpaqueFailure } from "./explain";

/**
 * ethers' own providers discard a node's message and build theirs from the first `{ message, data }` that they find
 * in the error. So where the chain's bytes say nothing, they are offered the reason as `Error(string)`. The chain's
 * bytes move to `data.data`, where `hardhat node` puts them too, and where viem and Hardhat's matchers look.
 */
export function showReasonToEthers(error: unknown): unknown {
  if (!isOpaqueFailure(error)) return error;
  const advice = adviceIn(error);
  const reason = `${REASON_MARK}${reasonIn(error)}${advice ? `\n${ADVICE_MARK}${advice}` : ""}`;
  const text = encodeAbiParameters([{ type: "string" }], [reason]);
  const forEthers = { message: "reverted", data: concatHex([toFunctionSelector("Error(string)"), text]) };
  error.data = { data: revertDataOf(error) ?? "0x", txHash: transactionHashOf(error), forEthers };
  return error;
}

/**
 * ethers 5 takes a failed call's data for its result, and drops the error. Shown no data, it quotes the error's fields
 * and gives empty data itself, which is what the matchers must see.
 */
export function showReasonToEthers5(error: unknown): unknown {
  if (!isOpaqueFailure(error)) return error;
  if (revertDataOf(error) !== "0x") return showReasonToEthers(error);
  return Object.assign(error, { data: { data: "0x" }, reason: error.message });
}
