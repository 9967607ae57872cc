import type { Hex } from "viem";
import { numberToHex } from "viem/utils";
import { transactionGas } from "../../../common/transactionGas";
import { credit } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import type { Overrides } from "../../../devnet/types";
import { MONAD_STAKING_CONTRACT_ADDRESS as ADDRESS } from "../client/constants";
import { monadControls } from "./controls";
import { shortAt, SLOT } from "./layout";

// The mock works out what consensus would write, and we write it. That takes nobody's gas, and no block.

/** As in IMonadControls.sol. */
const WORK = { catchUp: 0, boundary: 1, setEpochBlocks: 2, skip: 3 } as const;
/** As in Clock.sol. */
const TALLY = "0x0000000000000000000000000000000057ae5131";
/** With more validators than this, a boundary may not fit into a transaction. */
const MAX_MINED_VALIDATORS = 64n;

/** By slot. */
export type Plan = Map<bigint, { before: bigint; after: bigint }>;

export async function plan(node: DevNode, work: keyof typeof WORK, argument = 0n, block = "latest"): Promise<Plan> {
  const changes: Plan = new Map();
  const gas = numberToHex(transactionGas(BigInt((await node.block(block)).gasLimit)));
  const control = monadControls((call) =>
    node.send<Hex>("eth_call", { ...call, gas }, block, ...(changes.size > 0 ? [asOverrides(changes, "after")] : [])),
  );
  for (;;) {
    const [isDone, words] = await control("plan", [WORK[work], argument]);
    for (let at = 0; at < words.length; at += 3) {
      const [slot, found, after] = words.slice(at, at + 3) as [bigint, bigint, bigint];
      const before = changes.get(slot)?.before ?? found;
      if (before === after) changes.delete(slot);
      else changes.set(slot, { before, after });
    }
    if (isDone) return changes;
  }
}

export async function carryOut(node: DevNode, changes: Plan): Promise<void> {
  for (const [slot, { after }] of changes) await node.setStorage(ADDRESS, slot, after);
}

/** Adds to the balance the clock's rewards that are stored, and that it still lacks. */
export async function mint(node: DevNode): Promise<void> {
  const lacking = (await node.storage(ADDRESS, SLOT.minted)) - (await node.balance(TALLY));
  for (const account of [ADDRESS, TALLY] as const) await credit(node, account, lacking);
}

export function asOverrides(changes: Plan, side: "before" | "after"): Overrides {
  const word = (value: bigint): Hex => numberToHex(value, { size: 32 });
  const stateDiff = Object.fromEntries([...changes].map(([slot, values]) => [word(slot), word(values[side])]));
  return { [ADDRESS]: { stateDiff } };
}

export async function isBeforeLargeBoundary(node: DevNode): Promise<boolean> {
  return (await shortAt(node, SLOT.lastId)) > MAX_MINED_VALIDATORS && (await shortAt(node, SLOT.inDelay)) === 0n;
}

export async function passLargeBoundary(node: DevNode): Promise<void> {
  if (await isBeforeLargeBoundary(node)) await carryOut(node, await plan(node, "boundary"));
}
