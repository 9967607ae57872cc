import { StakesimError } from "../../../common/StakesimError";
import type { DevNode } from "../../../devnet/DevNode";
import { MONAD_STAKING_CONTRACT_ADDRESS as ADDRESS } from "../client/constants";

// As in MonadState.sol.
export const OUR_SLOTS = 0xf0n << 248n;
export const SLOT = {
  epoch: 1n,
  inDelay: 2n,
  lastId: 3n,
  proposer: 4n,
  dial: OUR_SLOTS,
  epochBlocks: OUR_SLOTS + 2n,
  minted: OUR_SLOTS + 5n,
} as const;

/** An id or an epoch, which the chain keeps at the left of its slot. */
export async function shortAt(node: DevNode, slot: bigint): Promise<bigint> {
  return (await node.storage(ADDRESS, slot)) >> 192n;
}

/**
 * A state of format 1 has Solidity's own layout, with its epoch in slot 0. Its hashed keys cannot be listed, and so
 * cannot be moved. It keeps the code that it was saved with.
 */
export async function hasFormerLayout(node: DevNode): Promise<boolean> {
  return (await node.storage(ADDRESS, 0n)) !== 0n;
}

export async function refuseFormerLayout(node: DevNode, what: string, remedy = "Start a fresh node"): Promise<void> {
  if (!(await hasFormerLayout(node))) return;
  throw new StakesimError(`${what} needs a newer Monad precompile than the one that this node's state was saved with`, {
    details: remedy,
  });
}
