import type { Hex } from "viem";
import { messageOf } from "../../common/StakesimError";
import { CONSOLE } from "../addresses";
import type { DevNode } from "../DevNode";
import type { Call, Overrides, Report } from "../types";
import { type Heard, interpret, OUT_OF_GAS } from "./signals";

/** In the words of Hardhat and of Anvil. */
export const RAN_OUT = /out ?of ?gas/i;

interface Frame {
  to?: string;
  input?: Hex;
  error?: string;
  calls?: Frame[];
}

/** Replays a call for its signals. Nothing on a node that has neither a console to hear nor a call tracer. */
export async function listenToCall(
  node: DevNode,
  call: Call,
  block: unknown,
  overrides?: Overrides,
): Promise<Heard | undefined> {
  if (node.heard === undefined) return trace(node, "debug_traceCall", [call, block], { stateOverrides: overrides });
  const failure = await node.send("eth_call", call, block, ...(overrides ? [overrides] : [])).then(() => "", messageOf);
  return justHeard(node, call.to, failure);
}

export function listenToTransaction(node: DevNode, hash: unknown): Promise<Heard | undefined> {
  return trace(node, "debug_traceTransaction", [hash]);
}

/** The signals of the request that has just ended, on a node whose console is heard. */
export function justHeard(node: DevNode, target: unknown, failure: string): Heard {
  const heard = interpret(node.heard?.() ?? []);
  heard.report ??= ranOut(node, target, failure);
  return heard;
}

/** For a mock that sends no signals, or had too little gas even for that. */
export function ranOut(node: DevNode, target: unknown, failure: string): Report | undefined {
  if (!RAN_OUT.test(failure) || !node.placements.at(target)) return undefined;
  const detail = "the simulator's gas is not the chain's, which may take less";
  return { reason: `The mock at ${String(target)}: ${OUT_OF_GAS} (${detail})`, chainText: OUT_OF_GAS };
}

async function trace(node: DevNode, method: string, params: unknown[], more = {}): Promise<Heard | undefined> {
  if (!(await node.isAnvil())) return undefined;
  const frames = flatten(await node.send<Frame>(method, ...params, { tracer: "callTracer", ...more }));
  const heard = interpret(frames.flatMap(({ to, input }) => (to?.toLowerCase() === CONSOLE && input) || []));
  heard.report ??= frames.map(({ to, error = "" }) => ranOut(node, to, error)).find(Boolean);
  return heard;
}

function flatten(frame: Frame): Frame[] {
  return [frame, ...(frame.calls ?? []).flatMap(flatten)];
}
