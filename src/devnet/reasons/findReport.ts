import type { Address, Hex } from "viem";
import { concatHex, decodeAbiParameters, numberToHex, toFunctionSelector } from "viem/utils";
import { gasMeterCode } from "../../generated/code/common";
import { METERED_CODE, WITNESS } from "../addresses";
import type { DevNode } from "../DevNode";
import { findReceipt } from "../receipts";
import { calleeOf, operand, type Step, traceCall, traceTransaction } from "../trace";
import type { Call } from "../types";

/** What a mock told the witness before it failed. */
export interface Report {
  /** For people. */
  reason: string;
  /** The chain's own text; empty where it has none. */
  chainText: string;
  /** Whether the failure reached the sender unchanged, rather than being caught on the way. */
  bubbled: boolean;
}

type Overrides = Record<string, object>;

const REPORT_SELECTOR = toFunctionSelector("failed(string,string)");
const EXPLAINING = { stateDiff: { [numberToHex(0, { size: 32 })]: numberToHex(1, { size: 32 }) } };

/** Replays a failing call. It is traced only if a mock failed and some contract caught that. */
export async function reportOfCall(node: DevNode, call: Call, block: unknown, overrides?: Overrides): Promise<Report | undefined> {
  const { from, to, value, gas } = call;
  // Without its fees, which the sender may no longer be able to pay.
  const replay = { from, to, value, gas, data: call.data ?? call.input };
  if (to) {
    const metered = await meter(node, replay, to, block, overrides);
    const [gasLeft, succeeded, output] = await metered({ [WITNESS]: EXPLAINING });
    if (!succeeded && output.startsWith(REPORT_SELECTOR)) return decodeReport(`0x${output.slice(10)}`, true);
    if (gasLeft === (await metered({}))[0]) return undefined;
  }
  // A trace takes no overrides.
  return overrides ? undefined : lastReport((await traceCall(node, replay, block)).structLogs);
}

/** Nothing for a transaction that succeeded, even if it caught a failure. */
export async function reportOfTransaction(node: DevNode, hash: unknown): Promise<Report | undefined> {
  const receipt = await findReceipt(node, hash);
  return receipt?.status === "0x0" ? lastReport((await traceTransaction(node, hash)).structLogs) : undefined;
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

// The witness loads each word of a report, which puts it on the stack.
function lastReport(steps: Step[]): Report | undefined {
  const start = steps.findLastIndex((step) => step.op === "STATICCALL" && calleeOf(step) === WITNESS);
  const call = steps[start];
  if (call === undefined) return undefined;

  const words: Hex[] = [];
  for (let i = start + 1; ; i++) {
    const [step, next] = [steps[i], steps[i + 1]];
    if (step === undefined || next === undefined || step.depth === call.depth) break;
    const offset = step.op === "CALLDATALOAD" ? Number(operand(step, 0)) - 4 : -1;
    if (offset >= 0 && offset % 32 === 0) words[offset / 32] = numberToHex(operand(next, 0), { size: 32 });
  }
  const isComplete = Object.keys(words).length === (Number(operand(call, 3)) - 4) / 32;
  return isComplete ? decodeReport(concatHex(words), false) : undefined;
}

function decodeReport(encoded: Hex, bubbled: boolean): Report {
  const [reason, chainText] = decodeAbiParameters([{ type: "string" }, { type: "string" }], encoded);
  return { reason, chainText, bubbled };
}
