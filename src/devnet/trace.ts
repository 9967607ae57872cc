import type { Address, Hex } from "viem";
import { numberToHex } from "viem/utils";
import type { DevNode } from "./DevNode";
import type { Call } from "./types";

// Hardhat has only the default tracer, and with memory or storage on it is far too slow.
const STACK_ONLY = { disableMemory: true, disableStorage: true };

export interface Step {
  op: string;
  depth: number;
  gasCost: number;
  stack?: string[];
}

export interface Trace {
  failed: boolean;
  returnValue: string;
  structLogs: Step[];
}

export function traceCall(node: DevNode, call: Call, block: unknown, disableStack = false): Promise<Trace> {
  return node.send("debug_traceCall", call, block, { ...STACK_ONLY, disableStack });
}

export function traceTransaction(node: DevNode, hash: unknown): Promise<Trace> {
  return node.send("debug_traceTransaction", hash, STACK_ONLY);
}

/** Nodes differ on whether a trace's numbers have 0x. */
export function withPrefix(digits: string): Hex {
  return digits.startsWith("0x") ? (digits as Hex) : `0x${digits}`;
}

/** Operand 0 is the top of the stack. */
export function operand({ stack }: Step, index: number): bigint {
  return BigInt(withPrefix(stack?.at(-1 - index) ?? "0"));
}

export function toAddress(word: bigint): Address {
  return numberToHex(BigInt.asUintN(160, word), { size: 20 });
}
