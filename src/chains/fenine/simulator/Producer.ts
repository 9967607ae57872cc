import { StakesimError } from "../../../common/StakesimError";
import { WITNESS } from "../../../devnet/addresses";
import { blockless } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import type { Progress } from "../../../devnet/types";
import { fenineSystemMockCode } from "../../../generated/code/fenine";
import { fenineControls, findSystem, SLOTS } from "./controls";

/** Ends each epoch with its block, as the chain's producers do. */
export class Producer {
  /** The last epoch that we know to be processed. */
  private epoch: bigint | undefined;

  constructor(
    private readonly node: DevNode,
    private readonly epochBlocks: bigint,
  ) {}

  /** The epochs count from this block, unless the node's state has them running at this length already. */
  async start(): Promise<void> {
    const { node, epochBlocks } = this;
    this.epoch = undefined;
    const system = await findSystem(node);
    if (!(await node.code(system)).includes(WITNESS.slice(-8)))
      throw new StakesimError(`stakesim.fenine.epochBlocks needs our FenineSystem, and ${system} holds other code`);
    if ((await node.storage(system, SLOTS.epochBlocks)) === epochBlocks) return;
    // A saved state may have an earlier mock, whose storage today's only adds to.
    await node.send("hardhat_setCode", system, fenineSystemMockCode);
    await node.setStorage(system, SLOTS.epochBlocks, epochBlocks);
    await node.setStorage(system, SLOTS.processedEpoch, BigInt((await node.block()).number) / epochBlocks);
  }

  remember(): () => void {
    return () => void (this.epoch = undefined);
  }

  async endBlocks({ head }: Progress): Promise<boolean> {
    const { node } = this;
    const epoch = BigInt(head.number) / this.epochBlocks;
    if (epoch === this.epoch) return false;
    const system = await findSystem(node);
    // Zero once a suite has put its own code there.
    const isRunning = (await node.storage(system, SLOTS.epochBlocks)) !== 0n;
    const due = epoch - (await node.storage(system, SLOTS.processedEpoch));
    if (isRunning && due > 0n) {
      const rewards = due * (await node.storage(system, SLOTS.epochReward));
      await fenineControls(system, blockless(node))("processEpochsUpTo", [epoch], rewards);
    }
    this.epoch = epoch;
    return false;
  }
}
