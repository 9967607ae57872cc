import type { Address, Hex } from "viem";
import { decodeAbiParameters, getAbiItem, numberToHex, sliceHex, toEventSelector } from "viem/utils";
import type { BlockOperation } from "../../beacon/types";
import type { DevNode } from "../../../../devnet/DevNode";
import { depositContractAbi } from "../../../../generated/abi/ethereum";
import {
  CONSOLIDATION_REQUEST_ADDRESS,
  DEPOSIT_CONTRACT_ADDRESS,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "../../client/constants";
import { littleEndian } from "../../client/littleEndian";
import type { RequestLog } from "../requestQueue";
import type { Scan } from "./protocol";

export const SOURCES: Address[] = [DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS, CONSOLIDATION_REQUEST_ADDRESS];

const DEPOSIT_EVENT = getAbiItem({ abi: depositContractAbi, name: "DepositEvent" });
const DEPOSIT_COUNT_SLOT = numberToHex(32, { size: 32 });

export interface BlockRequests {
  timestamp: number;
  operations: BlockOperation[];
}

/** A request's fee stays in its contract. Reading these is much cheaper than searching a long range for logs. */
export async function scanAt(node: DevNode, block: number): Promise<Scan> {
  const tag = numberToHex(block);
  const tallies = [
    await node.send<Hex>("eth_getStorageAt", DEPOSIT_CONTRACT_ADDRESS, DEPOSIT_COUNT_SLOT, tag),
    await node.send<Hex>("eth_getBalance", WITHDRAWAL_REQUEST_ADDRESS, tag),
    await node.send<Hex>("eth_getBalance", CONSOLIDATION_REQUEST_ADDRESS, tag),
  ];
  return { block, tallies };
}

/** The deposits and requests between two scans, block by block. */
export async function requestsBetween(node: DevNode, from: Scan, to: Scan): Promise<BlockRequests[]> {
  if (to.block <= from.block || to.tallies.join() === from.tallies.join()) return [];
  const filter = { address: SOURCES, fromBlock: numberToHex(from.block + 1), toBlock: numberToHex(to.block) };
  const blocks = new Map<Hex, BlockRequests>();
  for (const log of await node.send<(RequestLog & { address: Address; topics: Hex[] })[]>("eth_getLogs", filter)) {
    // A suite's own mock at one of these addresses may log anything.
    const isDeposit = log.address.toLowerCase() === DEPOSIT_CONTRACT_ADDRESS.toLowerCase();
    if (isDeposit ? log.topics[0] !== toEventSelector(DEPOSIT_EVENT) : log.topics.length > 0) continue;
    const block = blocks.get(log.blockNumber) ?? {
      timestamp: Number((await node.block(log.blockNumber)).timestamp),
      operations: [],
    };
    block.operations.push(toOperation(log.address.toLowerCase(), log));
    blocks.set(log.blockNumber, block);
  }
  return [...blocks.values()];
}

function toOperation(address: string, { data, transactionHash }: RequestLog): BlockOperation {
  if (address === DEPOSIT_CONTRACT_ADDRESS.toLowerCase()) {
    const [pubkey, withdrawalCredentials, rawAmount, signature, rawIndex] = decodeAbiParameters(
      DEPOSIT_EVENT.inputs,
      data,
    );
    const [amount, index] = [String(littleEndian(rawAmount)), String(littleEndian(rawIndex))];
    return { kind: "deposit", pubkey, withdrawalCredentials, amount, signature, index, transactionHash };
  }
  const [source, pubkey, rest] = [sliceHex(data, 0, 20), sliceHex(data, 20, 68), sliceHex(data, 68)];
  return address === WITHDRAWAL_REQUEST_ADDRESS.toLowerCase()
    ? { kind: "withdrawal", source, pubkey, amount: BigInt(rest).toString(), transactionHash }
    : { kind: "consolidation", source, sourcePubkey: pubkey, targetPubkey: rest, transactionHash };
}
