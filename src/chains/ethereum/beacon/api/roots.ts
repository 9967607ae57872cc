import { createHash } from "node:crypto";
import type { Hex } from "viem";
import type { BeaconChain, Input } from "../BeaconChain";

// These are not SSZ roots. Each names a slot and the history up to it, and ends in the slot, so it can be looked up.

export const ZERO_ROOT: Hex = `0x${"00".repeat(32)}`;

export type RootKind = "block" | "state" | "body";

const SLOT_DIGITS = 14;
const digests = new WeakMap<Input, string>();

export function rootOf(chain: BeaconChain, kind: RootKind, slot: number): Hex {
  if (slot < 0) return ZERO_ROOT;
  const digest = hash(`${kind} ${slot} ${chain.config.genesisTime} ${digestUpTo(chain.inputs, slot)}`);
  return `0x${digest.slice(SLOT_DIGITS)}${slot.toString(16).padStart(SLOT_DIGITS, "0")}`;
}

export function slotOfRoot(chain: BeaconChain, kind: RootKind, root: Hex): number | undefined {
  const slot = parseInt(root.slice(-SLOT_DIGITS), 16);
  return slot <= chain.head.slot && rootOf(chain, kind, slot) === root ? slot : undefined;
}

export function checkpointJson(chain: BeaconChain, epoch: number): { epoch: string; root: Hex } {
  const root = epoch === 0 ? ZERO_ROOT : rootOf(chain, "block", epoch * chain.config.constants.SLOTS_PER_EPOCH);
  return { epoch: String(epoch), root };
}

function digestUpTo(inputs: readonly Input[], slot: number): string {
  const last = inputs.findLastIndex((input) => input.slot <= slot);
  const known = inputs.findLastIndex((input, index) => index <= last && digests.has(input));
  let digest = known === -1 ? "" : (digests.get(inputs[known] as Input) as string);
  for (const input of inputs.slice(known + 1, last + 1)) {
    // A message in the pool is in no block yet.
    const included = input.operations.filter(({ kind }) => kind !== "exit" && kind !== "blsChange");
    if (included.length > 0) digest = hash(digest + JSON.stringify([input.slot, included]));
    digests.set(input, digest);
  }
  return digest;
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
