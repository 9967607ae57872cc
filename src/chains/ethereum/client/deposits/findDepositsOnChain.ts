import type { Address, Client, Hex } from "viem";
import { getBlockNumber } from "viem/actions";
import { StakesimError } from "../../../../common/StakesimError";
import { type DepositLog, DepositLogs } from "./depositLogs";
import { NotYetError, patiently } from "../../../../common/patiently";
import { toPubkeySet } from "./toPubkeySet";
import type { PriorDeposit } from "./types";

const TRIES_AT_A_GAP = 4;

export interface FindDepositsOnChainParameters {
  pubkeys: readonly Hex[];
  depositContract: Address;
  /** The first block to read. Default: 0. */
  fromBlock?: bigint;
  /** The last block to read, whose state the node must still have. Default: the latest. */
  toBlock?: bigint;
  onProgress?: (progress: { block: bigint; toBlock: bigint }) => void;
}

export class MissingLogsError extends StakesimError {}

/**
 * Returns the deposits made for these keys, oldest first, from the deposit contract's logs. It throws unless the logs'
 * indexes run without a gap up to the contract's own count, so a node that lags or is pruned cannot pass a key off as
 * unused.
 *
 * No log names its key in a topic, so it reads them all. On mainnet that is millions, and `findDepositsOnBeacon` is far
 * quicker. It cannot see a later change of credentials.
 *
 * @example
 * const prior = await findDepositsOnChain(client, { pubkeys: [pubkey], depositContract: DEPOSIT_CONTRACT_ADDRESS });
 */
export async function findDepositsOnChain(
  client: Client,
  parameters: FindDepositsOnChainParameters,
): Promise<PriorDeposit[]> {
  const { depositContract, fromBlock = 0n, onProgress } = parameters;
  const wanted = toPubkeySet(parameters.pubkeys);
  const toBlock = parameters.toBlock ?? (await findHead(client, depositContract));
  if (fromBlock > toBlock) return [];
  const node = new DepositLogs(client, depositContract);
  const count = await patiently(client, () => node.countOrFail(toBlock));
  const found: PriorDeposit[] = [];
  let { index: next, block: resumeAt } = await findStart(node, fromBlock);

  /** False at a gap. */
  const take = (logs: DepositLog[]): boolean => {
    for (const { index, block, deposit } of logs) {
      if (index > next) return false;
      if (index < next || index >= count) continue;
      if (block >= fromBlock && wanted.has(deposit.pubkey)) found.push(deposit);
      [next, resumeAt] = [next + 1n, block];
    }
    return true;
  };
  const readOn = async (): Promise<void> => {
    const before = next;
    for (let block = resumeAt; next < count && block <= toBlock;) {
      const { logs, reached } = await node.page(block, toBlock);
      if (!take(logs)) break;
      onProgress?.({ block: reached, toBlock });
      block = reached + 1n;
    }
    if (next < count) take(await node.fromReceipts(next, toBlock).catch(() => []));
    if (next > before || next >= count) return;
    throw new MissingLogsError(
      `The node's logs are incomplete: the contract counts ${count} deposits at block ${toBlock}, but the log of number ${next + 1n} is missing`,
      { details: "The node lags or has pruned old logs. Try again, use another node, or add a beacon node (--beacon)" },
    );
  };
  while (next < count) await patiently(client, readOn, (error) => error instanceof MissingLogsError, TRIES_AT_A_GAP);
  return found;
}

/** The newest block, once it has every deposit that the node has told of. Behind a load balancer it may not. */
export function findHead(client: Client, depositContract: Address, atLeast = 0n): Promise<bigint> {
  const node = new DepositLogs(client, depositContract);
  return patiently(client, async () => {
    const newest = await node.countOrFail();
    const head = await getBlockNumber(client, { cacheTime: 0 });
    if (head >= atLeast && ((await node.count(head)) ?? -1n) >= newest) return head;
    throw new NotYetError(
      `The node has fallen behind: it gives block ${head} as the newest, and there are later ones`,
      {
        details: "Try again, or use another node",
      },
    );
  });
}

/** The first index that must be seen, and a block that is not after its own. */
async function findStart(node: DepositLogs, fromBlock: bigint): Promise<{ index: bigint; block: bigint }> {
  if (fromBlock === 0n) return { index: 0n, block: 0n };
  // Hardhat answers with a count of zero inside a stretch of blocks that were mined at once.
  const count = await node.count(fromBlock - 1n).catch(() => undefined);
  if (count) return { index: count, block: fromBlock };
  // Any earlier log will do: the indexes from there on prove the rest.
  const last = (await node.lastLogs(fromBlock - 1n)).at(-1);
  return last ? { index: last.index + 1n, block: last.block } : { index: 0n, block: fromBlock };
}
