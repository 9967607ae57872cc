import type { Address, Hex } from "viem";
import { keccak256 } from "viem/utils";
import type { Block, Progress } from "./types";

const masks = new Map<Address, bigint>();

export function progressBetween(last: Block | undefined, head: Block, quietBlocks: bigint): Progress {
  const isNext =
    quietBlocks === 0n
      ? head.parentHash === last?.hash
      : last !== undefined && BigInt(head.number) === BigInt(last.number) + quietBlocks + 1n;
  const hasGrown = last !== undefined && BigInt(head.number) > BigInt(last.number);
  return {
    head,
    previous: hasGrown ? BigInt(last.number) : undefined,
    mayHaveLogs: (address) => !isNext || bloomHas(head.logsBloom, address),
  };
}

function bloomHas(bloom: Hex, address: Address): boolean {
  const mask = masks.get(address) ?? maskOf(address);
  masks.set(address, mask);
  return /[^0x]/.test(bloom) && (BigInt(bloom) & mask) === mask;
}

/** Each of the hash's first three pairs of bytes picks one of 2048 bits. */
function maskOf(address: Address): bigint {
  const hash = BigInt(keccak256(address));
  return [240n, 224n, 208n].reduce((mask, shift) => mask | (1n << ((hash >> shift) & 2047n)), 0n);
}
