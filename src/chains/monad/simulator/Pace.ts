import { numberToHex } from "viem/utils";
import type { DevNode } from "../../../devnet/DevNode";
import { MONAD_STAKING_CONTRACT_ADDRESS as ADDRESS } from "../client/constants";
import { monadControls } from "./controls";
import { SLOT } from "./layout";
import { isBeforeLargeBoundary } from "./plan";

export const BOUNDARY_METHOD = "stakesim_monadBoundary";
export const SKIP_METHOD = "stakesim_monadSkip";

const BLOCK_MS = 300n;
/** Anvil makes every block, in a millisecond or more, where Hardhat only reserves their numbers. */
const MAX_ANVIL_BLOCKS = 100n;

interface Schedule {
  epoch: bigint;
  inDelayPeriod: boolean;
  boundaryBlock: bigint;
  nextEpochBlock: bigint;
}

/** What the controls do between their system calls. */
export class Pace {
  private readonly read: ReturnType<typeof monadControls>;

  constructor(private readonly node: DevNode) {
    this.read = monadControls((call) => node.call(call));
  }

  /** Nothing unless epochs follow the blocks. */
  async schedule(): Promise<Schedule | undefined> {
    if ((await this.node.storage(ADDRESS, SLOT.epochBlocks)) === 0n) return undefined;
    const [epoch, inDelayPeriod, epochBlocks, nextEpochBlock] = await this.read("schedule", []);
    return { epoch, inDelayPeriod, nextEpochBlock, boundaryBlock: nextEpochBlock - epochBlocks / 10n };
  }

  /** Passes the blocks before this one, and their time. */
  async approach(block: bigint): Promise<void> {
    const { node } = this;
    const blocks = block - BigInt((await node.block()).number) - 1n;
    if (blocks <= 0n) return;
    if (blocks > MAX_ANVIL_BLOCKS && (await node.isAnvil())) await node.send(SKIP_METHOD, numberToHex(blocks));
    else await node.send("hardhat_mine", numberToHex(blocks), "0x0");
    await node.send("evm_increaseTime", Number(((blocks + 1n) * BLOCK_MS) / 1000n));
  }

  /** Passes the boundary without a block if it is too large for a transaction, and says whether it has. */
  async passLargeBoundary(): Promise<boolean> {
    const isLarge = await isBeforeLargeBoundary(this.node);
    if (isLarge) await this.node.send(BOUNDARY_METHOD);
    return isLarge;
  }

  /** In the delay period this fails, with the mock's own reason. */
  async refuseBoundary(): Promise<void> {
    await this.read("syscallSnapshot", []);
  }

  /** The driver stores the clock's rewards for whoever reads the balance. They may be too many for a transaction. */
  async storeRewards(): Promise<void> {
    await this.node.balance(ADDRESS);
  }
}
