import type { Address, Hex } from "viem";
import { decodeEventLog, encodeEventTopics, encodeFunctionData, keccak256, numberToHex, stringToHex } from "viem/utils";
import { messageOf } from "../../common/StakesimError";
import { exitBusAbi } from "../../generated/abi/lido";
import { type ExecutionNode, isRefusal, type RawLog } from "./ExecutionNode";
import { BadAnswer } from "./retry";
import type { LogFilter } from "./ExecutionNode";
import { Scan } from "./Scan";
import type { ExitEvent } from "./types";

const EVENT = { abi: exitBusAbi, eventName: "ValidatorExitRequest" } as const;
const TOTAL = encodeFunctionData({ abi: exitBusAbi, functionName: "getTotalRequestsProcessed" });
/** For each node in each job, so that a tight limit on ranges does not make every job as long as the first. */
const REREAD_REQUESTS = 100;

type Scans = Map<ExecutionNode, Scan>;

/**
 * Every operator's requests on one bus, from the block `first` on.
 *
 * The bus counts its requests, so between two blocks whose counts are known, a reading is whole once it has that many.
 * Only an archive node has the count from before `first`. Blocks up to the first known count stay unproven: a node
 * must show that it has logs at both their ends, and every node is asked for them again in every job.
 */
export class BusLog {
  private readonly filter: LogFilter;
  /** The block of each request that any node has given. */
  private readonly seen = new Map<Hex, number>();
  /** The oldest block whose count is known. */
  private base: { block: number; total: number } | undefined;
  private provenTo: number;
  private unprovenReadTo: number;
  private readonly askedForArchive = new Set<ExecutionNode>();
  private readonly scans: Record<"counted" | "unproven" | "again", Scans> = {
    counted: new Map(),
    unproven: new Map(),
    again: new Map(),
  };

  constructor(
    readonly address: Address,
    private readonly first: number,
    private readonly window: number,
    private readonly onEvent: (event: ExitEvent) => void,
  ) {
    this.filter = { address, topics: encodeEventTopics(EVENT).slice(0, 1) };
    this.provenTo = this.unprovenReadTo = first - 1;
  }

  /** Hands on what it finds, even if it then throws because some are missing. */
  async read(node: ExecutionNode, finalized: number): Promise<void> {
    const total = await this.totalAt(node, finalized, (error) => /revert/i.test(messageOf(error)));
    if (total !== undefined) await this.findBase(node, finalized, total);
    try {
      if (this.base) await this.readCounted(node, finalized, total, this.base);
    } finally {
      await this.readUnproven(node, Math.min(finalized, this.base?.block ?? finalized));
    }
  }

  /** The blocks that were read without proof, for as long as a restart would read them too. */
  unproven(finalized: number): { first: number; last: number } | undefined {
    const first = Math.max(this.first, finalized - this.window);
    const last = Math.min(this.unprovenReadTo, this.base?.block ?? Infinity);
    return first <= last ? { first, last } : undefined;
  }

  async readAgain(node: ExecutionNode, finalized: number): Promise<void> {
    const blocks = this.unproven(finalized);
    if (blocks === undefined) return;
    const scan = this.scanOf(this.scans.again, node, blocks.first).extendTo(blocks.last);
    for (let left = REREAD_REQUESTS; left > 0 && scan.next !== undefined; left--) await scan.step(this.take);
    if (scan.next === undefined) this.scans.again.delete(node);
  }

  private async findBase(node: ExecutionNode, finalized: number, total: number): Promise<void> {
    const block = this.first - 1;
    // A count of zero proves nothing: Hardhat gives it for the blocks inside a `hardhat_mine`, whatever came before.
    if (this.base?.block === block || this.askedForArchive.has(node) || (total === 0 && block >= 0)) return;
    this.askedForArchive.add(node);
    const before = block < 0 ? 0 : (await this.totalAt(node, block, isRefusal).catch(() => 0)) || undefined;
    if (before === undefined || before > total) return void (this.base ??= { block: finalized, total });
    [this.base, this.provenTo] = [{ block, total: before }, block];
    this.scans.counted.clear();
  }

  private async readCounted(
    node: ExecutionNode,
    finalized: number,
    total: number | undefined,
    base: { block: number; total: number },
  ): Promise<void> {
    if (total === undefined) throw new BadAnswer("It does not give the bus's count of requests");
    const countMissing = (): number =>
      total - base.total - [...this.seen.values()].filter((block) => block > base.block && block <= finalized).length;
    // It can go back past what was proven, in case that rested on a stale count.
    const scan = this.scanOf(this.scans.counted, node, Math.max(base.block + 1, this.provenTo - this.window));
    scan.extendTo(this.provenTo).extendTo(finalized);

    let missing = countMissing();
    // The newest blocks are read whatever the count says, and all new ones if it is zero or too low.
    const isNewWanted = (next: number): boolean =>
      next > this.provenTo && (next === finalized || total === 0 || missing < 0);
    while (scan.next !== undefined && (missing > 0 || isNewWanted(scan.next))) {
      const before = this.seen.size;
      await scan.step(this.take);
      if (this.seen.size > before) missing = countMissing();
    }
    if (missing > 0) {
      this.scans.counted.delete(node);
      throw new BadAnswer(
        `Its logs lack ${missing} of the ${total - base.total} requests that the bus counts in blocks ${base.block + 1} to ${finalized}: it lags, or is pruned`,
      );
    }
    this.scans.counted.clear();
    this.provenTo = Math.max(this.provenTo, finalized);
  }

  private async readUnproven(node: ExecutionNode, last: number): Promise<void> {
    const first = this.unprovenReadTo + 1;
    if (first > last) return;
    const scan = this.scanOf(this.scans.unproven, node, first).extendTo(last);
    while (scan.next !== undefined) await scan.step(this.take);
    const [isPruned, lags] = [await node.hidesLogsNear(first, last), await node.hidesLogsNear(last, first)];
    this.scans.unproven.delete(node);
    if (isPruned)
      throw new BadAnswer(`It has no logs from as far back as block ${first}. Add a node, or lower BLOCKS_PRELOAD`);
    if (lags) throw new BadAnswer(`Its logs do not reach block ${last}`);
    this.unprovenReadTo = last;
  }

  private scanOf(scans: Scans, node: ExecutionNode, first: number): Scan {
    const scan = scans.get(node) ?? new Scan(node, this.filter, first);
    scans.set(node, scan);
    return scan;
  }

  private readonly take = (logs: RawLog[]): void => {
    for (const { data, topics, logIndex, ...log } of logs) {
      // By content, so that one node's false log cannot hide another's true one.
      const id = keccak256(stringToHex([log.transactionHash, Number(logIndex), topics, data].join().toLowerCase()));
      if (this.seen.has(id)) continue;
      const { args } = decodeEventLog({ ...EVENT, data, topics });
      const blockNumber = Number(log.blockNumber);
      this.seen.set(id, blockNumber);
      this.onEvent({ ...args, blockNumber, transactionHash: log.transactionHash.toLowerCase() as Hex });
    }
  };

  private async totalAt(
    node: ExecutionNode,
    block: number,
    isNo: (error: unknown) => boolean,
  ): Promise<number | undefined> {
    const word = await node.attempt<Hex>(isNo, "eth_call", { to: this.address, data: TOTAL }, numberToHex(block));
    if (word === undefined || /^0x[0-9a-f]{64}$/i.test(word)) return word && Number(word);
    throw new BadAnswer(`It has no exit bus at block ${block}`);
  }
}
