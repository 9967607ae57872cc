import type { Hex } from "viem";
import { numberToHex } from "viem/utils";
import { messageOf } from "../../../common/StakesimError";
import type { DevNode } from "../../../devnet/DevNode";
import { withoutFees } from "../../../devnet/execution";
import { REVERTED } from "../../../devnet/reasons/explain";
import { reportOfTransaction } from "../../../devnet/reasons/findReport";
import { RAN_OUT } from "../../../devnet/reasons/listen";
import { OUT_OF_GAS } from "../../../devnet/reasons/signals";
import { findReceipt } from "../../../devnet/receipts";
import type { Call, Report, Wording } from "../../../devnet/types";

/** What Sei's node gives for any error but a revert with data. */
const SERVER_ERROR_CODE = -32000;

export function word({ reason }: Report): Wording | undefined {
  return reason.startsWith("Sei ") ? { code: SERVER_ERROR_CODE, message: REVERTED } : undefined;
}

/** `eth_getVMError`. */
export async function vmError(node: DevNode, hash: unknown): Promise<string> {
  const receipt = await findReceipt(node, hash);
  if (receipt === null) throw Object.assign(new Error("not found"), { code: SERVER_ERROR_CODE });
  if (receipt.status === "0x1") return "";
  const report = await reportOfTransaction(node, hash);
  if (report?.reason.startsWith("Sei ")) return `${REVERTED}|${report.chainText}`;
  if (report?.chainText === OUT_OF_GAS) return OUT_OF_GAS;

  const transaction = await node.send<Call & { gas: Hex }>("eth_getTransactionByHash", hash);
  if (BigInt(receipt.gasUsed) < BigInt(transaction.gas)) return REVERTED;
  const before = numberToHex(BigInt(receipt.blockNumber) - 1n);
  return RAN_OUT.test(await node.call(withoutFees(transaction), before).catch(messageOf)) ? OUT_OF_GAS : REVERTED;
}
