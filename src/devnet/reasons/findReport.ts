import type { Address, Hex } from "viem";
import { decodeAbiParameters, numberToHex } from "viem/utils";
import { gasMeterCode } from "../../generated/code/common";
import { METERED_CODE, WITNESS } from "../addresses";
import type { DevNode } from "../DevNode";
import { findReceipt } from "../receipts";
import { traceCall, traceTransaction } from "../trace";
import type { Call } from "../types";
import { fromGasCosts, fromRevertData, fromStack, type Report } from "./Report";

type Overrides = Record<string, object>;

// As in Witness.sol.
const MODE_SLOT = 0n;
const REVERTING = { stateDiff: { [numberToHex(MODE_SLOT, { size: 32 })]: numberToHex(1, { size: 32 }) } };
const SPELLING = 2n;

/** By block hash, for the last transaction of that block. Tracing it later is slow, and on Anvil needs a flag. */
const explained = new Map<Hex, { hash: Hex; report: Report }>();

/** Replays a failing call, in the cheapest way that works. */
export async function reportOfCall(
  node: DevNode,
  call: Call,
  block: unknown,
  overrides?: Overrides,
): Promise<Report | undefined> {
  const { from, to, value, gas } = call;
  // Without its fees, which the sender may no longer be able to pay.
  const replay = { from, to, value, gas, data: call.data ?? call.input };
  if (to) {
    const metered = await meter(node, replay, to, block, overrides);
    const [gasLeft, succeeded, output] = await metered({ [WITNESS]: REVERTING });
    const report = succeeded ? undefined : fromRevertData(output);
    // The same gas in both modes means that no mock failed.
    if (report || gasLeft === (await metered({}))[0]) return report;
  }
  // A trace takes no overrides.
  if (overrides) return undefined;

  if (block === "latest" || block === "pending") {
    await node.setStorage(WITNESS, MODE_SLOT, SPELLING);
    const { structLogs } = await traceCall(node, replay, block, true).finally(() =>
      node.setStorage(WITNESS, MODE_SLOT, 0n),
    );
    if (!to && !structLogs.some(({ op }) => op === "BLOBBASEFEE")) return undefined;
    const report = fromGasCosts(structLogs);
    if (report) return report;
  }
  // An older block, or too little gas to spell the report.
  return fromStack((await traceCall(node, replay, block)).structLogs);
}

/** For a transaction that has just failed, before any driver has ended its block. */
export async function reportOfNewTransaction(node: DevNode, hash: Hex): Promise<Report | undefined> {
  const head = await node.block();
  if (head.transactions.at(-1) !== hash) return reportOfTransaction(node, hash);
  // It changed nothing, so a call on top of its block meets the state, height and time that it met.
  const report = await reportOfCall(node, await node.send("eth_getTransactionByHash", hash), "latest");
  if (report) explained.set(head.hash, { hash, report });
  return report;
}

/** Nothing for a transaction that succeeded, even if it caught a failure. */
export async function reportOfTransaction(node: DevNode, hash: unknown): Promise<Report | undefined> {
  const receipt = await findReceipt(node, hash);
  if (receipt?.status !== "0x0") return undefined;
  const known = explained.get(receipt.blockHash);
  if (known && known.hash === hash) return known.report;

  const { structLogs } = await traceTransaction(node, hash);
  if (structLogs.length > 0) return fromStack(structLogs);
  // Anvil without --steps-tracing. The block before is the nearest that it can replay on.
  return reportOfCall(
    node,
    await node.send("eth_getTransactionByHash", hash),
    numberToHex(BigInt(receipt.blockNumber) - 1n),
  );
}

async function meter(
  node: DevNode,
  call: Call,
  target: Address,
  block: unknown,
  overrides: Overrides = {},
): Promise<(more: Overrides) => Promise<readonly [bigint, boolean, Hex]>> {
  const byLowerCase = Object.fromEntries(Object.entries(overrides).map(([key, value]) => [key.toLowerCase(), value]));
  const own: { code?: Hex } = byLowerCase[target.toLowerCase()] ?? {};
  const code = own.code ?? (await node.send<Hex>("eth_getCode", target, block));
  const metering = { ...byLowerCase, [target.toLowerCase()]: { ...own, code: gasMeterCode }, [METERED_CODE]: { code } };
  return async (more) => {
    const answer = await node.send<Hex>("eth_call", call, block, { ...metering, ...more });
    return decodeAbiParameters([{ type: "uint256" }, { type: "bool" }, { type: "bytes" }], answer);
  };
}
