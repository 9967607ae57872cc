import type { Address, Hex } from "viem";
import { numberToHex } from "viem/utils";
import { WITNESS } from "../../../devnet/addresses";
import { blockless } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import type { Progress } from "../../../devnet/types";

const SYSTEM = "0xfffffffffffffffffffffffffffffffffffffffe";
const NO_RECORDS = "0x00";
// The request contracts' slots.
const EXCESS = 0n;
const COUNT = 1n;
const HEAD = 2n;
const TAIL = 3n;
/** At this excess the fee is already beyond all the ether there is. */
const MAX_BLOCKS_TO_REST = 2000;

export interface RequestLog {
  data: Hex;
  blockNumber: Hex;
  transactionHash: Hex;
}

export function requestLogs(node: DevNode, address: Address, fromBlock: bigint): Promise<RequestLog[]> {
  return node.send("eth_getLogs", { address, fromBlock: numberToHex(fromBlock), toBlock: "latest" });
}

export async function queueLength(node: DevNode, address: Address): Promise<bigint> {
  return (await node.storage(address, TAIL)) - (await node.storage(address, HEAD));
}

/** Makes the system call that ends every block, for as long as it changes anything. */
export class RequestQueue {
  isIdle = false;

  constructor(
    private readonly node: DevNode,
    private readonly address: Address,
  ) {}

  async endBlocks(progress: Progress): Promise<void> {
    if (this.isIdle && !progress.mayHaveLogs(this.address)) return;
    if (await this.checkIdle()) return;

    const { node, address } = this;
    const head = BigInt(progress.head.number);
    for (let block = await this.firstUnended(progress); block <= head; block++) {
      await blockless(node)({ from: SYSTEM, to: address, data: NO_RECORDS });
      if (await this.checkIdle()) break;
    }
    // Kept on the chain, so that it follows snapshots and no second simulator ends a block again.
    await node.setStorage(WITNESS, BigInt(address), head);
  }

  remember(): () => void {
    const { isIdle } = this;
    return () => void (this.isIdle = isIdle);
  }

  /** Enough to bring the fee down. The queue empties sooner. */
  async blocksToRest(): Promise<number> {
    if (this.isIdle) return 0;
    return Math.min(Number(await this.node.storage(this.address, EXCESS)), MAX_BLOCKS_TO_REST);
  }

  private async firstUnended({ head, previous }: Progress): Promise<bigint> {
    if ((await this.node.storage(this.address, COUNT)) === 0n) {
      const ended = await this.node.storage(WITNESS, BigInt(this.address));
      // With no mark, as on a fork, every block that we have not watched is taken as ended.
      const seen = previous ?? (ended === 0n ? BigInt(head.number) : ended);
      return (seen > ended ? seen : ended) + 1n;
    }
    const [request] = await requestLogs(
      this.node,
      this.address,
      previous === undefined ? BigInt(head.number) : previous + 1n,
    );
    return BigInt(request?.blockNumber ?? head.number);
  }

  private async checkIdle(): Promise<boolean> {
    const { node, address } = this;
    // The tail returns to 0 when the queue is empty.
    this.isIdle = (await node.storage(address, TAIL)) === 0n && (await node.storage(address, EXCESS)) === 0n;
    // A suite's own mock knows no system sender, and those slots mean something else in it.
    this.isIdle ||= !(await node.code(address)).includes(SYSTEM.slice(2));
    return this.isIdle;
  }
}
