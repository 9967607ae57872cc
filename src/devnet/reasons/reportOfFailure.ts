import { revertDataOf, transactionHashOf } from "../../common/errorFields";
import { messageOf } from "../../common/StakesimError";
import type { DevNode } from "../DevNode";
import { callOf, executionOf } from "../execution";
import type { Report } from "../types";
import { reportOfCall, reportOfNewTransaction } from "./findReport";
import { justHeard, ranOut } from "./listen";

const EXECUTION_FAILURE = /revert|invalid ?(fe)?opcode|VM Exception|EVM error|out ?of ?gas|gas required exceeds/i;

/** Why the request that has just been made failed, if a mock's failure lies behind it. */
export async function reportOfFailure(
  node: DevNode,
  error: unknown,
  method: string,
  params: readonly unknown[],
): Promise<Report | undefined> {
  const message = messageOf(error);
  if (revertDataOf(error) === undefined && !EXECUTION_FAILURE.test(message)) return undefined;
  const target = callOf(params)?.to;
  if (node.heard) return justHeard(node, target, message).report;
  // A replay that breaks must not hide the failure that was asked about.
  return (await replay(node, error, method, params).catch(() => undefined)) ?? ranOut(node, target, message);
}

async function replay(
  node: DevNode,
  error: unknown,
  method: string,
  params: readonly unknown[],
): Promise<Report | undefined> {
  const hash = transactionHashOf(error);
  if (hash !== undefined) return reportOfNewTransaction(node, hash);
  // A transaction that was not mined failed in the node's own estimate.
  const execution = await executionOf(method, params);
  return execution && reportOfCall(node, execution.call, execution.block, execution.overrides);
}
