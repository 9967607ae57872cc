import { type Address, type Client, createClient, type Hex, http } from "viem";
import { getBlockNumber, getChainId, getCode, readContract } from "viem/actions";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { batchDepositAbi } from "../../generated/abi/ethereum";
import { DEPOSIT_CONTRACT_ADDRESS } from "../constants";
import { describeFork, NETWORKS } from "../../beacon/networks";
import { type CheckedEntry, checkDeposits, type PriorDeposit } from "./checkDeposits";
import { findDepositsOnBeacon, findDepositsOnChain } from "./findDeposits";
import { readDepositFile } from "./readDepositFile";
import { type DepositEntry, MAX_DEPOSITS } from "./types";

// What the three deposit commands share. Node only.

export interface InspectParameters {
  forkVersion?: Hex;
  withdrawalAddress?: Address;
  rpc?: string;
  beacon?: string;
  depositContract?: Address;
  batchDeposit?: Address;
}

export interface Inspection {
  ok: boolean;
  entries: CheckedEntry[];
  /** What was asked for, or what the nodes run. */
  forkVersion: Hex | undefined;
  prior: PriorDeposit[];
  node?: { client: Client; chainId: number; depositContract: Address; nextBlock: bigint };
}

/** With a beacon node, logs need cover only what that node may not have seen yet: about a day. */
const RECENT_BLOCKS = 8192n;

export async function inspectFiles(paths: readonly string[], parameters: InspectParameters): Promise<Inspection> {
  const read = paths.flatMap(entriesOf);
  if (read.length > MAX_DEPOSITS) throw new StakesimError("Together the files are over the limit of 100,000 entries");
  const pubkeys = read.flatMap(({ pubkey }) => pubkey ?? []);
  let { forkVersion } = parameters;
  let prior: PriorDeposit[] = [];

  if (parameters.beacon !== undefined) {
    const beacon = await findDepositsOnBeacon(parameters.beacon, { pubkeys });
    [forkVersion, prior] = [agree(forkVersion, beacon.forkVersion, "The beacon node"), beacon.prior];
  }
  let node: Inspection["node"];
  if (parameters.rpc !== undefined) {
    const client = createClient({ transport: http(parameters.rpc) });
    const chainId = await getChainId(client);
    const network = NETWORKS.find((known) => known.chainId === chainId);
    if (network) forkVersion = agree(forkVersion, network.forkVersion, `The node, with chain id ${chainId},`);
    const depositContract = parameters.depositContract ?? network?.depositContract ?? DEPOSIT_CONTRACT_ADDRESS;
    await checkContracts(client, depositContract, parameters.batchDeposit);

    const toBlock = await getBlockNumber(client);
    const isRecent = parameters.beacon !== undefined && toBlock > RECENT_BLOCKS;
    const fromBlock = isRecent ? toBlock - RECENT_BLOCKS : network?.depositContractBlock;
    prior = [...prior, ...(await findDepositsOnChain(client, { pubkeys, depositContract, fromBlock, toBlock }))];
    node = { client, chainId, depositContract, nextBlock: toBlock + 1n };
  }
  return {
    ...checkDeposits(read, { forkVersion, withdrawalAddress: parameters.withdrawalAddress, prior }),
    forkVersion,
    prior,
    node,
  };
}

function entriesOf(path: string): DepositEntry[] {
  try {
    return readDepositFile(path).map((entry, index) => ({ ...entry, place: `${path}, entry ${index + 1}` }));
  } catch (error) {
    return [{ problems: [{ code: "unreadable_file", message: messageOf(error) }] }];
  }
}

function agree(asked: Hex | undefined, actual: Hex, who: string): Hex {
  if (asked === undefined || asked === actual) return actual;
  throw new StakesimError(`${who} is on ${describeFork(actual)}, not on ${describeFork(asked)}`);
}

// A call to an address without code succeeds, and keeps the ether.
async function checkContracts(
  client: Client,
  depositContract: Address,
  batchDeposit: Address | undefined,
): Promise<void> {
  if ((await getCode(client, { address: depositContract })) === undefined) {
    throw new StakesimError(`The node has no deposit contract at ${depositContract}`);
  }
  if (batchDeposit === undefined) return;
  const target = await readContract(client, {
    address: batchDeposit,
    abi: batchDepositAbi,
    functionName: "depositContract",
  }).catch(() => undefined);
  if (target === undefined || BigInt(target) !== BigInt(depositContract)) {
    throw new StakesimError(`${batchDeposit} is not a BatchDeposit for the deposit contract ${depositContract}`);
  }
}
