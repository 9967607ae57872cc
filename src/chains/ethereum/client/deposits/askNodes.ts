import { type Address, type Client, createClient, type Hex, http, type Transport } from "viem";
import { getBlock, getChainId } from "viem/actions";
import { DEPOSIT_CONTRACT_ADDRESS, describeFork, networkOfChain } from "../../beacon/networks";
import { StakesimError } from "../../../../common/StakesimError";
import { checkDepositContract, faultInDepositContract, isBatchDeposit } from "./contracts";
import { DepositLogs } from "./depositLogs";
import { askBeacon, type BeaconAnswer, findBeaconChainId, findBeaconHead } from "./findDepositsOnBeacon";
import {
  findDepositsOnChain,
  type FindDepositsOnChainParameters,
  findHead,
  MissingLogsError,
} from "./findDepositsOnChain";
import { patiently } from "../../../../common/patiently";
import { proveQueue } from "./proveQueue";
import type { PriorDeposit } from "./types";

export interface NodeParameters extends Pick<FindDepositsOnChainParameters, "onProgress"> {
  forkVersion?: Hex;
  rpc?: string;
  beacon?: string;
  depositContract?: Address;
  batchDeposit?: Address;
}

export interface ExecutionNode {
  client: Client;
  chainId: number;
  depositContract: Address;
}

export interface NodeAnswers {
  /** What was asked for, or what the nodes run. */
  forkVersion: Hex | undefined;
  prior: PriorDeposit[];
  node?: ExecutionNode & { nextBlock: bigint; headHash: Hex };
  /** How much of what the beacon node has seen is in the logs too. */
  logs?: "all" | "recent" | "none";
  /** Where only recent logs were read: the same answers with all of them. */
  withAllLogs?: () => Promise<NodeAnswers>;
  /** A beacon node showed an empty queue, and there were no logs to hold that against. */
  isQueueSilent?: boolean;
}

/** Logs also cover about a day that the beacon node has seen, as they tell one deposit from another. */
const RECENT_BLOCKS = 8192n;
const MAX_HEAD_AGE_SECONDS = 300;

export function clientOptions(url: string | undefined): { transport: Transport; pollingInterval: number } {
  return { transport: http(url, { retryCount: 4, timeout: 60_000 }), pollingInterval: 1000 };
}

/** All that the chain holds for these keys. It throws rather than give a part of that. */
export async function askNodes(pubkeys: readonly Hex[], parameters: NodeParameters): Promise<NodeAnswers> {
  const { rpc, beacon, onProgress } = parameters;
  let { forkVersion } = parameters;
  // Before its state, which then holds at least this block's deposits.
  const seen = beacon !== undefined && rpc !== undefined ? await findBeaconHead(beacon) : undefined;
  const atHead = beacon === undefined ? undefined : await askBeacon(beacon, pubkeys);
  if (atHead) forkVersion = agree(forkVersion, atHead.forkVersion, "The beacon node");
  if (rpc === undefined) return { forkVersion, prior: atHead?.prior ?? [], isQueueSilent: atHead?.queued.size === 0 };

  const client = createClient(clientOptions(rpc));
  const chainId = await getChainId(client);
  const network = networkOfChain(chainId);
  if (network) forkVersion = agree(forkVersion, network.forkVersion, `The node, with chain id ${chainId},`);
  await refuseOtherChain(beacon, chainId);
  const depositContract = parameters.depositContract ?? network?.depositContract ?? DEPOSIT_CONTRACT_ADDRESS;
  await checkNode({ client, chainId, depositContract }, parameters.batchDeposit);

  const toBlock = await findHead(client, depositContract, seen?.block);
  const { hash: headHash } = await patiently(client, () => getBlock(client, { blockNumber: toBlock }));
  const node = { client, chainId, depositContract, nextBlock: toBlock + 1n, headHash };
  const withLogs = async (
    logs: NodeAnswers["logs"],
    onBeacon = atHead,
    fromBlock = network?.depositContractBlock,
  ): Promise<NodeAnswers> => {
    const logged = await findDepositsOnChain(client, { pubkeys, depositContract, fromBlock, toBlock, onProgress });
    return { forkVersion, node, prior: [...(onBeacon?.prior ?? []), ...logged], logs };
  };
  if (beacon === undefined || atHead === undefined || seen === undefined) return withLogs("all");

  // The beacon node stands in for old logs only once its queue is proved.
  const isProved = (answer: BeaconAnswer): Promise<boolean> =>
    proveQueue(answer, new DepositLogs(client, depositContract), { seenBlock: seen.block, toBlock });
  try {
    if (seen.block <= RECENT_BLOCKS || !(await isProved(atHead))) return await withLogs("all");
    const recent = await withLogs("recent", atHead, seen.block - RECENT_BLOCKS);
    return { ...recent, withAllLogs: () => withLogs("all") };
  } catch (error) {
    if (!(error instanceof MissingLogsError)) throw error;
    // With no overlap, the state must be that very slot's.
    const atSlot = await askBeacon(beacon, pubkeys, String(seen.slot));
    if (await isProved(atSlot)) return withLogs("none", atSlot, seen.block + 1n);
    throw new StakesimError(
      "The node's logs are incomplete, and the beacon node's queue does not account for the newest deposits, so a key may be taken unseen",
      { details: "Use an execution node that has all the logs, or another beacon node" },
    );
  }
}

export async function refuseOtherChain(beacon: string | undefined, chainId: number): Promise<void> {
  const followed = beacon === undefined ? undefined : await findBeaconChainId(beacon);
  if ((followed ?? chainId) !== chainId)
    throw new StakesimError(`The beacon node follows chain ${followed}, but the execution node is on chain ${chainId}`);
}

async function checkNode({ client, chainId, depositContract }: ExecutionNode, batchDeposit?: Address): Promise<void> {
  const network = networkOfChain(chainId);
  const fault = faultInDepositContract(depositContract, network?.forkVersion);
  if (fault) throw new StakesimError(fault);
  await checkDepositContract(client, depositContract);
  if (batchDeposit !== undefined && !(await isBatchDeposit(client, batchDeposit, depositContract)))
    throw new StakesimError(`${batchDeposit} is not a BatchDeposit for the deposit contract ${depositContract}`);
  if (network === undefined) return;

  // A node that has stopped following the chain agrees with itself, so only the clock shows it. A dev node may idle.
  const { timestamp } = await patiently(client, () => getBlock(client));
  const age = Date.now() / 1000 - Number(timestamp);
  if (age <= MAX_HEAD_AGE_SECONDS) return;
  const version = await client.request({ method: "web3_clientVersion" }).catch(() => "");
  if (/anvil|hardhat/i.test(version)) return;
  throw new StakesimError(`The node has fallen behind: its newest block is ${Math.round(age / 60)} minutes old`, {
    details: "Let it catch up, use another, or set this machine's clock",
  });
}

function agree(asked: Hex | undefined, actual: Hex, who: string): Hex {
  if (asked === undefined || asked === actual) return actual;
  throw new StakesimError(`${who} is on ${describeFork(actual)}, not on ${describeFork(asked)}`);
}
