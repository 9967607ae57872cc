import type { Hex } from "viem";
import { numberToHex, size } from "viem/utils";
import type { DevNode } from "../DevNode";
import { operand, type Step, traceCall } from "../trace";
import type { Execution } from "../types";

const GAS_PER_BYTE = 200;

/** Whether the node lets a deployment leave this many bytes. */
export function takesCode(node: DevNode, bytes: number): Promise<boolean> {
  // PUSH3 bytes, PUSH0, RETURN.
  const data: Hex = `0x62${numberToHex(bytes, { size: 3 }).slice(2)}5ff3`;
  return node.call({ data }).then(
    () => true,
    () => false,
  );
}

/** The size of a contract above the limit that this would deploy, on a node that allows it. */
export async function oversized(
  node: DevNode,
  { call, block, overrides, isSent }: Execution,
  limit: number,
): Promise<number | undefined> {
  const tooLittleGas = GAS_PER_BYTE * limit;
  if ((call.gas !== undefined && Number(call.gas) <= tooLittleGas) || (call.to && !isSent)) return undefined;
  if (call.to && (call.data ?? "0x") === "0x" && (await node.code(call.to)) === "0x") return undefined;

  const run = (gas: Hex | undefined): Promise<Hex | undefined> =>
    node.send<Hex>("eth_call", { ...call, gas }, block, ...(overrides ? [overrides] : [])).catch(() => undefined);
  // Tracing is slow, so it is kept for what needs that much gas to succeed.
  if ((await run(numberToHex(tooLittleGas))) !== undefined) return undefined;
  const output = await run(call.gas);
  if (output === undefined) return undefined;
  if (!call.to && size(output) > limit) return size(output);
  return overrides
    ? undefined
    : createdSizes((await traceCall(node, call, block)).structLogs).find((bytes) => bytes > limit);
}

function createdSizes(steps: Step[]): number[] {
  /** By depth: whether the frame there is a constructor. */
  const isConstructor: boolean[] = [];
  return steps.flatMap((step) => {
    if (/^(CREATE2?|(DELEGATE|STATIC)?CALL(CODE)?)$/.test(step.op))
      isConstructor[step.depth + 1] = step.op.startsWith("CREATE");
    return step.op === "RETURN" && isConstructor[step.depth] ? Number(operand(step, 1)) : [];
  });
}
