import type { ExecutionNode, LogFilter, RawLog } from "./ExecutionNode";

/** A reading of one node's logs, newest first. A request that fails loses none of the progress. */
export class Scan {
  private readonly unread: { first: number; last: number }[] = [];
  private end: number;

  constructor(
    private readonly node: ExecutionNode,
    private readonly filter: LogFilter,
    first: number,
  ) {
    this.end = Math.max(0, first) - 1;
  }

  /** The newest block that is still to be read. */
  get next(): number | undefined {
    return this.unread.at(-1)?.last;
  }

  extendTo(last: number): this {
    if (last > this.end) this.unread.push({ first: this.end + 1, last });
    this.end = Math.max(this.end, last);
    return this;
  }

  /** Reads as many blocks as the node will give at once. They count as read only if `take` does not throw. */
  async step(take: (logs: RawLog[]) => void | Promise<void>): Promise<void> {
    const range = this.unread.at(-1);
    if (range === undefined) return;
    const { logs, fromBlock } = await this.node.newestLogs(this.filter, range.first, range.last);
    await take(logs);
    range.last = fromBlock - 1;
    if (range.last < range.first) this.unread.pop();
  }
}
