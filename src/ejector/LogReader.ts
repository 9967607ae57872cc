import type { Address, Hex } from "viem";
import { numberToHex } from "viem/utils";
import { RequestError } from "../common/fetchJson";
import { StakesimError } from "../common/StakesimError";
import { type Rpc, RpcError } from "./Nodes";

export interface RawLog {
  address: Address;
  topics: [Hex, ...Hex[]];
  data: Hex;
  blockNumber: Hex;
  transactionHash: Hex;
  logIndex: Hex;
  removed?: boolean;
}

export interface LogFilter {
  address: Address;
  topics: unknown[];
}

/** Reads logs in ranges as large as the node will take. */
export class LogReader {
  private step: number;

  constructor(private readonly maxStep: number) {
    this.step = maxStep;
  }

  async *read(
    rpc: Rpc,
    filter: LogFilter,
    first: number,
    last: number,
  ): AsyncGenerator<{ logs: RawLog[]; toBlock: number }> {
    for (let from = Math.max(0, first); from <= last;) {
      const toBlock = Math.min(last, from + this.step - 1);
      let logs: RawLog[];
      try {
        logs = await rpc<RawLog[]>("eth_getLogs", {
          ...filter,
          fromBlock: numberToHex(from),
          toBlock: numberToHex(toBlock),
        });
      } catch (error) {
        // Each node words its limit differently, and some just time out.
        this.step = Math.max(1, Math.floor((toBlock - from + 1) / 2));
        const isRefusal =
          error instanceof RpcError || (error instanceof RequestError && [400, 413].includes(error.status ?? 0));
        if (isRefusal && toBlock > from) continue;
        throw error;
      }
      if (!Array.isArray(logs)) throw new StakesimError("The answer to eth_getLogs is not a list");
      const isAskedFor = ({ address, blockNumber, removed }: RawLog): boolean =>
        !removed && address.toLowerCase() === filter.address.toLowerCase() && Number(blockNumber) <= toBlock;
      yield { logs: logs.filter(isAskedFor), toBlock };
      from = toBlock + 1;
      this.step = Math.min(this.maxStep, Math.ceil(this.step * 1.25));
    }
  }
}
