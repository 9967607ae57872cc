import { numberToHex } from "viem/utils";
import type { BlockWatcher } from "./BlockWatcher";
import type { Eip1193Provider, RpcRequest } from "./types";

const NO_SUCH_SNAPSHOT = "0xffffffff";

/**
 * The snapshots of a node that is ours alone. Each keeps what the drivers knew, so a revert asks the node nothing. They
 * are numbered as if installing had taken none.
 */
export class Snapshots {
  private taken = new Map<number, { id: unknown; restore: () => void }>();

  constructor(private readonly watcher: BlockWatcher) {}

  async take(inner: Eip1193Provider, request: RpcRequest): Promise<unknown> {
    const id = await inner.request(request);
    const shown = Number(id) - this.watcher.snapshotsTaken;
    this.taken.set(shown, { id, restore: this.watcher.remember() });
    return numberToHex(shown);
  }

  async revert(inner: Eip1193Provider, request: RpcRequest, [shown]: readonly unknown[]): Promise<unknown> {
    // The node has its own words for a malformed one.
    if (typeof shown !== "string" || !/^0x[0-9a-f]+$/i.test(shown)) return inner.request(request);
    const snapshot = this.taken.get(Number(shown));
    const isReverted = await inner.request({ ...request, params: [snapshot?.id ?? NO_SUCH_SNAPSHOT] });
    if (isReverted !== true || snapshot === undefined) return isReverted;
    for (const later of this.taken.keys()) if (later >= Number(shown)) this.taken.delete(later);
    snapshot.restore();
    return true;
  }

  /** The node numbers them from 1 again. */
  noteReset(): void {
    this.taken = new Map();
    this.watcher.snapshotsTaken = 0;
  }
}
