import type { Address, Client, Hex, Log } from "viem";
import { call, getBlock, getTransactionReceipt } from "viem/actions";
import {
  decodeFunctionResult,
  encodeEventTopics,
  encodeFunctionData,
  formatLog,
  numberToHex,
  parseEventLogs,
} from "viem/utils";
import { mapConcurrently } from "../../../../common/mapConcurrently";
import { StakesimError } from "../../../../common/StakesimError";
import { depositContractAbi as abi } from "../../../../generated/abi/ethereum";
import { littleEndian } from "../littleEndian";
import { isRateLimit, NotYetError, patiently } from "../../../../common/patiently";
import type { PriorDeposit } from "./types";

const MAX_RANGE = 100_000n;
/** After a refusal, so many answers pass before a longer range is tried. */
const CALM_ANSWERS = 20;
/** How far the logs may trail the head and still be made up from receipts. */
const MAX_LAG = 16n;
/** How far to look back for the last deposit before a block. */
const MAX_LOOK_BACK = 200_000n;
const MAX_STEPS = 150;

export interface DepositLog {
  /** The contract numbers its deposits from 0. */
  index: bigint;
  block: bigint;
  deposit: PriorDeposit;
}

export function depositsIn(logs: Log[], depositContract: Address): DepositLog[] {
  const own = logs.filter(({ address, removed }) => !removed && BigInt(address) === BigInt(depositContract));
  const found = parseEventLogs({ abi, logs: own, eventName: "DepositEvent" }).map(({ args, ...log }) => ({
    index: littleEndian(args.index),
    block: log.blockNumber,
    deposit: {
      pubkey: args.pubkey,
      withdrawalCredentials: args.withdrawal_credentials,
      signed: { amountGwei: littleEndian(args.amount), signature: args.signature },
      transactionHash: log.transactionHash,
    },
  }));
  return found.sort((a, b) => Number(a.index - b.index));
}

/** One deposit contract, as one node tells of it. Nothing here is proved complete. */
export class DepositLogs {
  private range = MAX_RANGE;
  private calm = 0;

  constructor(
    private readonly client: Client,
    private readonly address: Address,
  ) {}

  /** Undefined where the contract is not deployed. Default: at the latest block. */
  async count(blockNumber?: bigint): Promise<bigint | undefined> {
    const functionName = "get_deposit_count";
    const request = { to: this.address, data: encodeFunctionData({ abi, functionName }), blockNumber, batch: false };
    const { data } = await call(this.client, request);
    return data && littleEndian(decodeFunctionResult({ abi, functionName, data }));
  }

  async countOrFail(blockNumber?: bigint): Promise<bigint> {
    const count = await this.count(blockNumber);
    if (count === undefined) throw new StakesimError(`The node has no deposit contract at ${this.address}`);
    return count;
  }

  /** As many blocks from `start` towards `end`, in either direction, as the node gives at once. */
  async page(start: bigint, end: bigint): Promise<{ logs: DepositLog[]; reached: bigint }> {
    for (;;) {
      const most = start <= end ? end - start : start - end;
      const span = most < this.range ? most : this.range - 1n;
      const reached = start <= end ? start + span : start - span;
      // Nodes limit a request's range or its results, each in its own words.
      const isTooLong = (error: unknown): boolean => span > 0n && !isRateLimit(error);
      try {
        const read = (): Promise<DepositLog[]> => (start <= end ? this.get(start, reached) : this.get(reached, start));
        const logs = await patiently(this.client, read, (error) => !isTooLong(error));
        if (--this.calm <= 0) this.range += this.range / 8n + 1n;
        return { logs, reached };
      } catch (error) {
        if (!isTooLong(error)) throw error;
        [this.range, this.calm] = [(span + 1n) / 2n, CALM_ANSWERS];
      }
    }
  }

  /** The deposits from `index` on, if they are all in the last few blocks. A node has receipts before it indexes logs. */
  async fromReceipts(index: bigint, toBlock: bigint): Promise<DepositLog[]> {
    const blocks: bigint[] = [];
    let after = await this.countOrFail(toBlock);
    for (let block = toBlock; after > index; block--) {
      if (block === 0n || toBlock - block >= MAX_LAG) return [];
      const before = (await this.count(block - 1n)) ?? 0n;
      if (before < after) blocks.push(block);
      after = before;
    }
    return this.inReceipts(blocks);
  }

  /** The deposits up to a block, newest first, in runs with no gap. It ends early where the node cannot show the next. */
  async *newestFirst(toBlock: bigint): AsyncGenerator<DepositLog[]> {
    let [count, top] = [await patiently(this.client, () => this.countOrFail(toBlock)), toBlock];
    const runOf = (logs: DepositLog[]): DepositLog[] =>
      logs
        .filter(({ index }) => index < count)
        .reverse()
        .filter(({ index }, at) => index === count - 1n - BigInt(at));
    while (count > 0n) {
      let run = runOf(await this.lastLogs(top, count).catch(() => []));
      if (run.length === 0) run = runOf(await this.lastReceipts(top, count).catch(() => []));
      const oldest = run.at(-1);
      if (oldest === undefined) return;
      yield run;
      [count, top] = [oldest.index, oldest.block];
    }
  }

  /** The newest page of logs, up to block `top`, that has an index under `count`. */
  async lastLogs(top: bigint, count = 2n ** 64n): Promise<DepositLog[]> {
    const floor = top > MAX_LOOK_BACK ? top - MAX_LOOK_BACK : 0n;
    for (let span = 1000n; top >= floor; span *= 2n) {
      const { logs, reached } = await this.page(top, top - span > floor ? top - span : floor);
      if (logs.some(({ index }) => index < count)) return logs;
      top = reached - 1n;
    }
    return [];
  }

  /** The deposits of the block in which the contract reached `count`, found by halving. */
  private lastReceipts(top: bigint, count: bigint): Promise<DepositLog[]> {
    let steps = 0;
    const rootAt = async (blockNumber: bigint): Promise<Hex> =>
      (await getBlock(this.client, { blockNumber })).stateRoot;
    const search = async (after: bigint, upTo: bigint): Promise<DepositLog[]> => {
      if (++steps > MAX_STEPS) return [];
      // Zero tells nothing: old state is pruned, and Hardhat has none inside a stretch that was mined at once.
      const before = (await this.count(after).catch(() => 0n)) ?? 0n;
      if (before >= count || (before === 0n && (await rootAt(after)) === (await rootAt(upTo)))) return [];
      if (upTo - after === 1n) return (await this.inReceipts([upTo])).filter(({ index }) => index < count);
      const middle = (after + upTo) / 2n;
      const later = await search(middle, upTo);
      return later.length > 0 ? later : search(after, middle);
    };
    return search(0n, top);
  }

  private async inReceipts(blocks: readonly bigint[]): Promise<DepositLog[]> {
    const logs: Log[][] = [];
    for (const blockNumber of blocks) {
      const { transactions } = await getBlock(this.client, { blockNumber });
      const read = async (hash: Hex): Promise<Log[]> => (await getTransactionReceipt(this.client, { hash })).logs;
      logs.push(...(await mapConcurrently(transactions, 4, read)));
    }
    return depositsIn(logs.flat(), this.address);
  }

  private async get(from: bigint, to: bigint): Promise<DepositLog[]> {
    const topics = encodeEventTopics({ abi, eventName: "DepositEvent" });
    const filter = { address: this.address, topics, fromBlock: numberToHex(from), toBlock: numberToHex(to) };
    const logs = await this.client.request({ method: "eth_getLogs", params: [filter] }, { retryCount: 0 });
    if (!Array.isArray(logs)) throw new NotYetError("The node's answer holds no list of logs");
    return depositsIn(
      logs.map((log) => formatLog(log)),
      this.address,
    );
  }
}
