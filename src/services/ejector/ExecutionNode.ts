import type { Address, Hex } from "viem";
import { numberToHex } from "viem/utils";
import { RequestError } from "../../common/fetchJson";
import { isRecord } from "../../common/isRecord";
import { BadAnswer, mayPass, type Patience, retry } from "./retry";

export type Rpc = <Result>(method: string, ...params: unknown[]) => Promise<Result>;

export interface LogFilter {
  address: Address;
  topics: unknown[];
}

export interface RawLog {
  address: Address;
  topics: [Hex, ...Hex[]];
  data: Hex;
  blockNumber: Hex;
  transactionHash: Hex;
  logIndex: Hex;
  removed?: boolean;
}

/** A JSON-RPC error. It may pass, as a load balancer's next node may have the block. */
class RpcError extends BadAnswer {}

/** Providers share their codes between limits on rate and on range, so only the words tell them apart. */
const RATE_LIMIT = /\brate\b|rate.?limit|too many requests|request limit|per (second|minute)|capacity|throttl/i;
const RANGE_LIMIT = /range|results/i;
/** After so many good answers, twice the range is tried. */
const STREAK = 8;
const WITNESS_BLOCKS = 8;

export class ExecutionNode {
  private step: number;
  private streak = 0;

  constructor(
    private readonly post: (body: object) => Promise<unknown>,
    private readonly patience: Patience,
    private readonly maxStep: number,
  ) {
    this.step = maxStep;
  }

  /** One try. */
  readonly ask: Rpc = async <Result>(method: string, ...params: unknown[]) => {
    const answer = await this.post({ jsonrpc: "2.0", id: 1, method, params });
    if (isRecord(answer) && isRecord(answer.error)) {
      const message = `${method}: ${String(answer.error.message).slice(0, 300)}`;
      throw answer.error.code === 429 || (RATE_LIMIT.test(message) && !RANGE_LIMIT.test(message))
        ? new RequestError(message, 429)
        : new RpcError(message);
    }
    if (!isRecord(answer) || !("result" in answer)) throw new BadAnswer(`The answer to ${method} is not JSON-RPC`);
    return answer.result as Result;
  };

  readonly rpc: Rpc = (method, ...params) => retry(this.patience, () => this.ask(method, ...params));

  /** As `rpc`, but it gives nothing for an error that `isNo` takes for the node's last word. */
  attempt<Result>(
    isNo: (error: unknown) => boolean,
    method: string,
    ...params: unknown[]
  ): Promise<Result | undefined> {
    return retry(this.patience, () =>
      this.ask<Result>(method, ...params).catch((error: unknown) => {
        if (isNo(error)) return undefined;
        throw error;
      }),
    );
  }

  /** The logs of as many of these blocks, from the last backwards, as the node will give at once. */
  newestLogs(filter: LogFilter, first: number, last: number): Promise<{ logs: RawLog[]; fromBlock: number }> {
    return retry(this.patience, async () => {
      for (;;) {
        const fromBlock = Math.max(first, last - this.step + 1);
        try {
          const logs = await this.logs(filter, fromBlock, last);
          if (++this.streak % STREAK === 0) this.step = Math.min(this.maxStep, 2 * this.step);
          return { logs, fromBlock };
        } catch (error) {
          if (fromBlock === last || (error instanceof RequestError && [401, 429].includes(error.status ?? 0)))
            throw error;
          // Each node words its limit differently, and some just fail or time out.
          [this.step, this.streak] = [Math.floor((last - fromBlock + 1) / 2), 0];
          if (!isRefusal(error)) throw error;
        }
      }
    });
  }

  /** Whether a block at one end of a range has logs, by its header, that the node does not give. */
  async hidesLogsNear(end: number, otherEnd: number): Promise<boolean> {
    for (let offset = 0; offset < WITNESS_BLOCKS && offset <= Math.abs(otherEnd - end); offset++) {
      const block = numberToHex(end + offset * Math.sign(otherEnd - end));
      const header = await this.rpc<{ logsBloom?: Hex } | null>("eth_getBlockByNumber", block, false);
      if (header === null) return true;
      if (!/[^0x]/.test(header.logsBloom ?? "")) continue;
      // Some providers refuse a filter without an address, which shows nothing either way.
      const logs = await this.attempt<RawLog[]>(isRefusal, "eth_getLogs", { fromBlock: block, toBlock: block });
      return logs?.length === 0;
    }
    return false;
  }

  private async logs(filter: LogFilter, from: number, to: number): Promise<RawLog[]> {
    const range = { fromBlock: numberToHex(from), toBlock: numberToHex(to) };
    const logs = await this.ask<RawLog[]>("eth_getLogs", { ...filter, ...range });
    if (!Array.isArray(logs)) throw new BadAnswer("The answer to eth_getLogs is not a list");
    return logs.filter(
      ({ address, topics, blockNumber, removed }) =>
        !removed &&
        address.toLowerCase() === filter.address.toLowerCase() &&
        topics[0] === filter.topics[0] &&
        Number(blockNumber) <= to,
    );
  }
}

/** The node is there, and will not answer this. */
export function isRefusal(error: unknown): boolean {
  return error instanceof RpcError || (error instanceof RequestError && !mayPass(error));
}
