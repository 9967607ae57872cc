import { WITNESS } from "../../../../devnet/addresses";
import type { DevNode } from "../../../../devnet/DevNode";
import { toAddress } from "../../../../devnet/trace";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../client/constants";
import type { Position } from "./protocol";

// In the witness, beside the request queues' marks.
const POSITION_SLOT = BigInt(DEPOSIT_CONTRACT_ADDRESS);
const KEY_COUNT_SLOT = POSITION_SLOT + 1n;

/** The journal's last entry, and the slot up to which withdrawals have been paid. */
export async function readBookmark(node: DevNode): Promise<Position | undefined> {
  const word = await node.storage(WITNESS, POSITION_SLOT);
  if (word === 0n) return undefined;
  return { journal: toAddress(word), slot: Number(word >> 160n) };
}

export function writeBookmark(node: DevNode, { journal, slot }: Position): Promise<void> {
  return node.setStorage(WITNESS, POSITION_SLOT, (BigInt(slot) << 160n) | BigInt(journal));
}

export async function reserveKeys(node: DevNode, count: number): Promise<number> {
  const first = await node.storage(WITNESS, KEY_COUNT_SLOT);
  await node.setStorage(WITNESS, KEY_COUNT_SLOT, first + BigInt(count));
  return Number(first);
}
