import type { Hex } from "viem";
import { encodeAbiParameters, padHex, parseAbiParameters, parseTransaction } from "viem/utils";
import { REASON_MARK } from "../../../common/errorFields";
import { isRecord } from "../../../common/isRecord";
import { messageOf, StakesimError } from "../../../common/StakesimError";
import type { DevNode } from "../../../devnet/DevNode";
import type { Undo } from "../../../devnet/types";
import { NETWORKS, P_CHAIN_ID, WARP_MESSENGER_ADDRESS } from "../client/constants";
import { toCb58 } from "../client/ids";
import { parseSignedMessage, parseWarpMessage, type WarpMessage } from "../client/warp/messages";
import { unpackPredicate } from "../client/warp/predicates";
import { BLOCKCHAIN_ID, INBOX } from "./constants";
import { signatureProblem } from "./signatures";
import { type PChain, readPChain } from "./state";

const SIMULATES = /^(eth_(call|estimateGas|fillTransaction|createAccessList)|debug_traceCall)$/;
const SENDS = /^eth_send(Raw)?Transaction(Sync)?$/;

/** As in WarpMessengerMock.sol. */
const LAYOUT = parseAbiParameters(
  "uint256 fromBlock, (string problem, bool isBlockHash, (bytes32, address, bytes) message)[]",
);

/** Verifies a request's predicates as a node would, and shows the outcome to the precompile while the request runs. */
export function deliverPredicates(
  node: DevNode,
  method: string,
  [request]: readonly unknown[],
): Promise<Undo> | undefined {
  const isSent = SENDS.test(method);
  const predicates = isSent || SIMULATES.test(method) ? predicatesOf(request) : [];
  return predicates.length === 0 ? undefined : deliver(node, predicates, isSent);
}

async function deliver(node: DevNode, predicates: Hex[][], isSent: boolean): Promise<Undo> {
  if (isSent && !(await node.send("hardhat_getAutomine")))
    throw new StakesimError("A transaction with a Warp message needs automining", {
      details: "The simulator could not tell it from others in its block",
    });
  const chain = await readPChain(node);
  const verified = predicates.map((keys, index) => {
    try {
      return verify(chain, unpackPredicate(keys));
    } catch (cause) {
      throw new StakesimError(
        `${REASON_MARK}Avalanche Warp: predicate ${index} makes the transaction invalid (${messageOf(cause)})`,
        { cause },
      );
    }
  });
  return fillInbox(node, verified, isSent ? BigInt((await node.block()).number) + 1n : 0n);
}

/** @param fromBlock The first block that sees them. */
export async function fillInbox(
  node: DevNode,
  messages: (WarpMessage & { problem?: string })[],
  fromBlock = 0n,
): Promise<Undo> {
  const entries = messages.map(({ problem = "", sourceChainID, sourceAddress, payload }) => ({
    problem,
    isBlockHash: sourceAddress === undefined,
    message: [
      sourceChainID,
      padHex(`0x${(sourceAddress ?? "0x").slice(2).slice(-40)}`, { size: 20 }),
      payload,
    ] as const,
  }));
  await node.send("hardhat_setCode", INBOX, encodeAbiParameters(LAYOUT, [fromBlock, entries]));
  return () => clearInbox(node);
}

export function clearInbox(node: DevNode): Promise<void> {
  return node.send("hardhat_setCode", INBOX, "0x00");
}

function verify(chain: PChain, predicate: Hex): WarpMessage & { problem?: string } {
  const signed = parseSignedMessage(predicate);
  const message = parseWarpMessage(signed.unsigned);
  return {
    ...message,
    problem: originProblem(chain, message) ?? signatureProblem(chain.validators, signed, chain.quorumPercentage),
  };
}

/** The L1's own validators vouch for both the chains that there are. */
export function originProblem(chain: PChain, { networkID, sourceChainID }: WarpMessage): string | undefined {
  const { id } = NETWORKS[chain.network];
  if (networkID !== id) return `wrong network ID: the message is for ${networkID}, and this is ${id}`;
  if (sourceChainID !== BLOCKCHAIN_ID && sourceChainID !== P_CHAIN_ID)
    return `no subnet validates the source chain ${toCb58(sourceChainID)}`;
  return undefined;
}

function predicatesOf(request: unknown): Hex[][] {
  const transaction = typeof request === "string" ? parseIfForWarp(request) : request;
  const entries: unknown[] =
    isRecord(transaction) && Array.isArray(transaction.accessList) ? transaction.accessList : [];
  return entries.flatMap((entry) => {
    if (!isRecord(entry) || String(entry.address).toLowerCase() !== WARP_MESSENGER_ADDRESS) return [];
    return [Array.isArray(entry.storageKeys) ? (entry.storageKeys.map(String) as Hex[]) : []];
  });
}

function parseIfForWarp(raw: string): unknown {
  try {
    return raw.includes(WARP_MESSENGER_ADDRESS.slice(2)) ? parseTransaction(raw as Hex) : undefined;
  } catch {
    // The node will refuse it, in its own words.
    return undefined;
  }
}
