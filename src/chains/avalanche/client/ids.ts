import { base58, bech32 } from "@scure/base";
import type { Hex } from "viem";
import { bytesToHex, concatHex, hexToBytes, sha256, size, sliceHex } from "viem/utils";
import { show, StakesimError } from "../../../common/StakesimError";
import { type Network, networkOf } from "./constants";

export type NodeId = `NodeID-${string}`;

const MAX_ID_LENGTH = 100;

/** Avalanche ends both CB58 and its APIs' hex with the last four bytes of the hash. */
export function withChecksum(bytes: Hex): Hex {
  return concatHex([bytes, sliceHex(sha256(bytes), 28)]);
}

/** Gives nothing if the checksum is wrong. */
export function withoutChecksum(checked: Hex): Hex | undefined {
  const bytes = checked.slice(0, -8) as Hex;
  return size(checked) >= 4 && withChecksum(bytes) === checked ? bytes : undefined;
}

/** @example toCb58(await validatorManager.read.subnetID()); */
export function toCb58(bytes: Hex): string {
  return base58.encode(hexToBytes(withChecksum(bytes)));
}

/** @example fromCb58("11111111111111111111111111111111LpoYY"); // 32 zero bytes */
export function fromCb58(text: string, place = "The id"): Hex {
  const bytes = decodeCb58(text, 32);
  if (bytes === undefined) throw new StakesimError(`${place} is not 32 bytes of CB58: ${show(text)}`);
  return bytes;
}

/** @example formatNodeId(validator.nodeID); // "NodeID-…" */
export function formatNodeId(bytes: Hex): NodeId {
  return `NodeID-${toCb58(bytes)}`;
}

/**
 * The 20 bytes that contracts take.
 *
 * @example parseNodeId("NodeID-2ZEw5Hcv1hTb6YUQJ69y1V7uhcoGdeM1x");
 */
export function parseNodeId(nodeId: string): Hex {
  const bytes = decodeCb58(/^NodeID-(.*)$/.exec(String(nodeId).trim())?.[1], 20);
  if (bytes === undefined) throw new StakesimError(`${show(nodeId)} is not a node id, or its checksum is wrong`);
  return bytes;
}

/** @example formatPChainAddress(bytes, "fuji"); // "P-fuji1…" */
export function formatPChainAddress(bytes: Hex, network: Network): string {
  return `P-${bech32.encode(networkOf(network).hrp, bech32.toWords(hexToBytes(bytes)))}`;
}

/**
 * The 20 bytes of a P-Chain address, which are the same on every network.
 *
 * @example parsePChainAddress(signer.pChainAddress);
 */
export function parsePChainAddress(address: string): Hex {
  const decoded = bech32.decodeUnsafe(String(address).trim().replace(/^P-/, ""));
  const bytes = decoded && bech32.fromWordsUnsafe(decoded.words);
  if (bytes && bytes.length === 20) return bytesToHex(bytes);
  // A private key in the wrong place is not shown.
  const shown = /^(P-|avax1|fuji1)/.test(String(address)) ? `${show(address)} is` : "That is";
  throw new StakesimError(`${shown} not a P-Chain address, or its checksum is wrong`);
}

function decodeCb58(text: unknown, length: number): Hex | undefined {
  if (typeof text !== "string" || text.length > MAX_ID_LENGTH || !/^[1-9A-HJ-NP-Za-km-z]+$/.test(text))
    return undefined;
  const bytes = withoutChecksum(bytesToHex(base58.decode(text)));
  return bytes !== undefined && size(bytes) === length ? bytes : undefined;
}
