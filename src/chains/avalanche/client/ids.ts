import { base58, bech32 } from "@scure/base";
import type { Hex } from "viem";
import { bytesToHex, concatHex, hexToBytes, sha256, size, sliceHex } from "viem/utils";
import { show, StakesimError } from "../../../common/StakesimError";
import { type Network, networkOf } from "./constants";

/** This is a node's id as people write it. */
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

/**
 * Encodes bytes in CB58, which is the base 58 with a checksum in which Avalanche writes its ids.
 *
 * @example
 * toCb58(P_CHAIN_ID); // "11111111111111111111111111111111LpoYY"
 */
export function toCb58(bytes: Hex): string {
  return base58.encode(hexToBytes(withChecksum(bytes)));
}

/**
 * Decodes an id of 32 bytes from CB58. It throws if the length or the checksum is wrong, and that error calls the id
 * `place`.
 *
 * @example
 * fromCb58("11111111111111111111111111111111LpoYY"); // 32 zero bytes
 */
export function fromCb58(text: string, place = "The id"): Hex {
  const bytes = decodeCb58(text, 32);
  if (bytes === undefined) throw new StakesimError(`${place} is not 32 bytes of CB58: ${show(text)}`);
  return bytes;
}

/**
 * Turns the 20 bytes of a node's id, as contracts give them, into `NodeID-…`.
 *
 * @example
 * formatNodeId(`0x${"11".repeat(20)}`); // "NodeID-2ZEw5Hcv1hTb6YUQJ69y1V7uhcoGdeM1x"
 */
export function formatNodeId(bytes: Hex): NodeId {
  return `NodeID-${toCb58(bytes)}`;
}

/**
 * Turns `NodeID-…` into the 20 bytes that contracts take. It throws if the form or the checksum is wrong.
 *
 * @example
 * parseNodeId("NodeID-2ZEw5Hcv1hTb6YUQJ69y1V7uhcoGdeM1x"); // "0x1111…"
 */
export function parseNodeId(nodeId: string): Hex {
  const bytes = decodeCb58(/^NodeID-(.*)$/.exec(String(nodeId).trim())?.[1], 20);
  if (bytes === undefined) throw new StakesimError(`${show(nodeId)} is not a node id, or its checksum is wrong`);
  return bytes;
}

/**
 * Turns the 20 bytes of a P-Chain address into its text on one network.
 *
 * @example
 * formatPChainAddress(`0x${"11".repeat(20)}`, "fuji"); // "P-fuji1…"
 */
export function formatPChainAddress(bytes: Hex, network: Network): string {
  return `P-${bech32.encode(networkOf(network).hrp, bech32.toWords(hexToBytes(bytes)))}`;
}

/**
 * Returns the 20 bytes of a P-Chain address, which are the same on every network. It throws if the form or the checksum
 * is wrong.
 *
 * @example
 * const bytes = parsePChainAddress(pChainSigner.pChainAddress);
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
