import { type Address, type Client, createClient, type Hex, http, type Transport } from "viem";
import { getBlock, getChainId } from "viem/actions";
import { DEPOSIT_CONTRACT_ADDRESS, describeFork, networkOfChain } from "../../beacon/networks";
import { StakesimError } from "../../common/StakesimError";
import { checkDepositContract, faultInDepositContract, isBatchDeposit } from "./contracts";
import { findBeaconChainId, findBeaconHead, findDepositsOnBeacon } from "./findDepositsOnBeacon";
import {
  findDepositsOnChain,
  type FindDepositsOnChainParameters,
  findHead,
  MissingLogsError,
} from "./findDepositsOnChain";
import { patiently } from "./patiently";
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
  node?: ExecutionNode & { nextBlock: bigint };
  /** How much of what the beacon node has seen is in the logs too. */
  logs?: "all" | "recent" | "none";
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
  const askBeacon = async (state?: string): Promise<PriorDeposit[]> => {
    if (beacon === undefined) return [];
    const answer = await findDepositsOnBeacon(beacon, { pubkeys, state });
    forkVersion = agree(forkVersion, answer.forkVersion, "The beacon node");
    return answer.prior;
  };
  // Before its state, which then holds at least this block's deposits.
  const seen = beacon !== undefined && rpc !== undefined ? await findBeaconHead(beacon) : undefined;
  const onBeacon = await askBeacon();
  if (rpc === undefined) return { forkVersion, prior: onBeacon };

  const client = createClient(clientOptions(rpc));
  const chainId = await getChainId(client);
  const network = networkOfChain(chainId);
  if (network) forkVersion = agree(forkVersion, network.forkVersion, `The node, with chain id ${chainId},`);
  await refuseOtherChain(beacon, chainId);
  const depositContract = parameters.depositContract ?? network?.depositContract ?? DEPOSIT_CONTRACT_ADDRESS;
  await checkNode({ client, chainId, depositContract }, parameters.batchDeposit);

  const toBlock = await findHead(client, depositContract, seen?.block);
  const node = { client, chainId, depositContract, nextBlock: toBlock + 1n };
  const logsFrom = (fromBlock: bigint | undefined): Promise<PriorDeposit[]> =>
    findDepositsOnChain(client, { pubkeys, depositContract, fromBlock, toBlock, onProgress });
  try {
    const isRecent = seen !== undefined && seen.block > RECENT_BLOCKS;
    const logged = await logsFrom(isRecent ? seen.block - RECENT_BLOCKS : network?.depositContractBlock);
    return { forkVersion, node, prior: [...onBeacon, ...logged], logs: isRecent ? "recent" : "all" };
  } catch (error) {
    if (!(error instanceof MissingLogsError) || seen === undefined) throw error;
    // With no overlap, the state must be that very slot's.
    const prior = [...(await askBeacon(String(seen.slot))), ...(await logsFrom(seen.block + 1n))];
    return { forkVersion, node, prior, logs: "none" };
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
