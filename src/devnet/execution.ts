import type { Hex, TransactionRequest } from "viem";
import { formatTransactionRequest, parseTransaction, publicKeyToAddress } from "viem/utils";
import { isRecord } from "../common/isRecord";
import { recoverSigner } from "./recoverSigner";
import type { Call, Execution, Overrides } from "./types";

const NOBODY = "0x0000000000000000000000000000000000000000";

export const EXECUTES = /^eth_(call|estimateGas|fillTransaction|send(Raw)?Transaction(Sync)?)$/;

/** What a replay keeps of a call or a transaction. */
export function withoutFees({ from, to, value, gas, data, input, accessList, authorizationList }: Call): Call {
  const lists = { accessList: accessList ?? undefined, authorizationList: authorizationList ?? undefined };
  return { from, to: to ?? undefined, value, gas, data: data ?? input, ...lists };
}

/** Without the sender of a signed transaction, which is slow to recover. Nothing for what the node will refuse. */
export function callOf([first]: readonly unknown[]): Call | undefined {
  if (isRecord(first)) return withoutFees(first);
  try {
    return withoutFees(formatTransactionRequest(parseTransaction(first as Hex) as TransactionRequest) as Call);
  } catch {
    return undefined;
  }
}

export async function executionOf(method: string, params: readonly unknown[]): Promise<Execution | undefined> {
  const [first, block, overrides] = params as [unknown, unknown, Overrides | undefined];
  const call = callOf(params);
  if (call === undefined) return undefined;
  const signer = typeof first === "string" ? await recoverSigner(first as Hex) : undefined;
  const from = typeof first === "string" ? signer && publicKeyToAddress(signer) : (call.from ?? NOBODY);
  if (from === undefined) return undefined;
  if (method.startsWith("eth_send")) return { call: { ...call, from }, isSent: true, block: "pending" };
  const usual = method === "eth_call" ? "latest" : "pending";
  return { call: { ...call, from }, isSent: false, block: block ?? usual, overrides: overrides ?? undefined };
}
