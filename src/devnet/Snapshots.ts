import type { BlockWatcher } from "./BlockWatcher";
import type { Eip1193Provider, RpcRequest } from "./types";

const toHex = (id: number): string => `0x${id.toString(16)}`;

/**
 * The snapshots of a node that is ours alone. Each keeps what the drivers knew, so a revert asks the node nothing. They
 * are numbered as if installing had taken none.
 */
export class Snapshots {
  private taken = new Map<number, () => void>();

  constructor(private readonly watcher: BlockWatcher) {}

  async take(inner: Eip1193Provider, request: RpcRequest): Promise<unknown> {
    const shown = Number(await inner.request(request)) - this.watcher.snapshotsTaken;
    this.taken.set(shown, this.watcher.remember());
    return toHex(shown);
  }

  async revert(inner: Eip1193Provider, request: RpcRequest, [shown]: readonly unknown[]): Promise<unknown> {
    // The node has its own words for a malformed one.
    if (typeof shown !== "string" || !/^0x[0-9a-f]+$/i.test(shown)) return inner.request(request);
    const index = Number(shown);
    const id = index === 0 || !Number.isSafeInteger(index) ? shown : toHex(index + this.watcher.snapshotsTaken);
    const isReverted = await inner.request({ ...request, params: [id] });
    const restore = this.taken.get(index);
    if (isReverted === true && restore) restore();
    else if (isReverted === true) this.watcher.noteRewind();
    for (const later of this.taken.keys()) if (later >= index) this.taken.delete(later);
    return isReverted;
  }

  /** The node numbers them from 1 again. */
  noteReset(): void {
    this.taken = new Map();
    this.watcher.snapshotsTaken = 0;
  }
}
