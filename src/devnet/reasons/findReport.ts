import type { Hex } from "viem";
import { numberToHex } from "viem/utils";
import { WITNESS } from "../addresses";
import type { DevNode } from "../DevNode";
import { withoutFees } from "../execution";
import { codeIn, meter } from "../meter";
import { findReceipt } from "../receipts";
import { traceCall, traceTransaction } from "../trace";
import type { Call, Overrides, Report } from "../types";
import { listenToCall, listenToTransaction } from "./listen";
import { fromGasCosts, fromRevertData, fromStack } from "./witness";

// As in Witness.sol.
const MODE_SLOT = 0n;
const REVERTING = { stateDiff: { [numberToHex(MODE_SLOT, { size: 32 })]: numberToHex(1, { size: 32 }) } };
const SPELLING = 2n;

const MAX_KEPT = 10_000;
/** By transaction, as found when it was sent. Tracing it later is slow, and cannot find every kind. */
const kept = new WeakMap<DevNode, Map<unknown, Report>>();

/** Call it for every transaction that is sent: after a revert, the same one can have another outcome. */
export function keepReport(node: DevNode, hash: unknown, report: Report | undefined): void {
  const reports = kept.get(node) ?? new Map<unknown, Report>();
  kept.set(node, reports);
  reports.delete(hash);
  if (report) reports.set(hash, report);
  if (reports.size > MAX_KEPT) reports.delete(reports.keys().next().value);
}

/** Replays a failing call, in the cheapest way that works. */
export async function reportOfCall(
  node: DevNode,
  call: Call,
  block: unknown,
  overrides?: Overrides,
): Promise<Report | undefined> {
  const replay = withoutFees(call);
  const heard = await listenToCall(node, replay, block, overrides);
  return heard ? heard.report : askWitness(node, replay, block, overrides);
}

/** For a transaction that has just failed, before any driver has ended its block. */
export async function reportOfNewTransaction(node: DevNode, hash: Hex): Promise<Report | undefined> {
  if ((await node.isAnvil()) || (await node.block()).transactions.at(-1) !== hash) return traceReport(node, hash);
  // It changed nothing, so a call on top of its block meets the state, height and time that it met.
  return reportOfCall(node, await node.send("eth_getTransactionByHash", hash), "latest");
}

/** Nothing for a transaction that succeeded, even if it caught a failure. */
export async function reportOfTransaction(node: DevNode, hash: unknown): Promise<Report | undefined> {
  if ((await findReceipt(node, hash))?.status !== "0x0") return undefined;
  return kept.get(node)?.get(hash) ?? traceReport(node, hash);
}

async function traceReport(node: DevNode, hash: unknown): Promise<Report | undefined> {
  const heard = await listenToTransaction(node, hash);
  if (heard) return heard.report;
  const report = fromStack((await traceTransaction(node, hash)).structLogs);
  if (report || node.heard === undefined) return report;
  // A trace does not show the signals. The block before is the nearest that a call can run on.
  const transaction = await node.send<Call & { blockNumber: Hex }>("eth_getTransactionByHash", hash);
  const replayed = await listenToCall(
    node,
    withoutFees(transaction),
    numberToHex(BigInt(transaction.blockNumber) - 1n),
  );
  return replayed?.starved.at(-1);
}

async function askWitness(
  node: DevNode,
  call: Call,
  block: unknown,
  overrides?: Overrides,
): Promise<Report | undefined> {
  const { to } = call;
  if (to) {
    const code = await codeIn(node, to, block, overrides);
    const told = await meter(node, { ...call, to }, { block, code, overrides: { ...overrides, [WITNESS]: REVERTING } });
    const report = told.succeeded ? undefined : fromRevertData(told.output);
    // The same gas in both modes means that no mock failed.
    if (report || told.gasLeft === (await meter(node, { ...call, to }, { block, code, overrides })).gasLeft)
      return report;
  }
  // A trace takes no overrides.
  if (overrides) return undefined;

  if (block === "latest" || block === "pending") {
    await node.setStorage(WITNESS, MODE_SLOT, SPELLING);
    const { structLogs } = await traceCall(node, call, block, true).finally(() =>
      node.setStorage(WITNESS, MODE_SLOT, 0n),
    );
    if (!to && !structLogs.some(({ op }) => op === "BLOBBASEFEE")) return undefined;
    const report = fromGasCosts(structLogs);
    if (report) return report;
  }
  // An older block, or too little gas to spell the report.
  return fromStack((await traceCall(node, call, block)).structLogs);
}
