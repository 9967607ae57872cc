import { isRecord } from "../common/isRecord";
import { WITNESS } from "./addresses";
import type { DevNode } from "./DevNode";
import { install, installAll } from "./install";
import { progressBetween } from "./progress";
import type { Block, Driver } from "./types";

/** Keeps the drivers installed and up with the chain, and asks the node only when it may have moved. */
export class BlockWatcher {
  /** How many snapshots installing has taken. */
  snapshotsTaken = 0;
  private isInstalled = false;
  private hasInstalled = false;
  private mayHaveMined = false;
  private head: Block | undefined;
  /** Mined since `head`, and known to hold nothing for a driver. */
  private quietBlocks = 0n;
  /** The transaction that is alone in the only block that we have not seen. */
  private lone: unknown;

  /** @param minesByItself As with interval mining, or with other users. */
  constructor(
    private readonly node: DevNode,
    private readonly drivers: readonly Driver[],
    public minesByItself: boolean,
  ) {}

  noteMining(loneTransaction?: unknown): void {
    [this.mayHaveMined, this.lone] = [true, loneTransaction];
  }

  /** Most libraries ask for a receipt anyway, and its logs can spare us asking for the block. */
  noteReceipt(hash: unknown, receipt: unknown): void {
    if (this.lone === undefined || hash !== this.lone || !isRecord(receipt) || !Array.isArray(receipt.logs)) return;
    const sources = (receipt.logs as { address: string }[]).map(({ address }) => address.toLowerCase());
    if (this.drivers.some(({ watches = [] }) => watches.some((address) => sources.includes(address.toLowerCase()))))
      return;
    [this.mayHaveMined, this.lone] = [false, undefined];
    this.noteQuietBlock();
  }

  noteQuietBlock(): void {
    if (this.drivers.some((driver) => driver.isWaiting?.())) this.noteMining();
    else this.quietBlocks++;
  }

  noteRewind(): void {
    [this.isInstalled, this.head, this.lone] = [false, undefined, undefined];
  }

  /** Call it when caught up. What it returns takes the place of `noteRewind` after a revert to this point. */
  remember(): () => void {
    const { head, quietBlocks } = this;
    const restores = this.drivers.map((driver) => driver.remember?.());
    return () => {
      for (const restore of restores) restore?.();
      [this.isInstalled, this.lone] = [true, undefined];
      this.mayHaveMined = this.drivers.some((driver) => driver.isWaiting?.());
      [this.head, this.quietBlocks] = this.mayHaveMined ? [undefined, 0n] : [head, quietBlocks];
    };
  }

  get isBehind(): boolean {
    return !this.isInstalled || this.mayHaveMined;
  }

  async catchUp(): Promise<void> {
    this.lone = undefined;
    let head = await this.node.block();
    const last = this.head;
    const wasRewound = last !== undefined && head.hash !== last.hash && BigInt(head.number) <= BigInt(last.number);
    if (!this.isInstalled || wasRewound) {
      await this.install();
      head = await this.node.block();
    }
    while (head.hash !== this.head?.hash) {
      const progress = progressBetween(this.head, head, this.quietBlocks);
      let hasMined = false;
      for (const driver of this.drivers) hasMined = (await driver.endBlocks?.(progress)) === true || hasMined;
      [this.head, this.quietBlocks] = [head, 0n];
      if (hasMined) head = await this.node.block();
    }
    this.mayHaveMined = false;
  }

  private async install(): Promise<void> {
    if (this.hasInstalled && (await this.node.code(WITNESS)) !== "0x") await install(this.node, this.drivers);
    else {
      this.snapshotsTaken++;
      await installAll(this.node, this.drivers);
    }
    this.isInstalled = this.hasInstalled = true;
  }
}
