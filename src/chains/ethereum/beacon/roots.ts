import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils";
import type { Hex } from "viem";

// SSZ hash_tree_root for the consensus specs' signed messages, ForkData and SigningData.

/** A deposit's signature covers these fields. */
export interface DepositMessage {
  pubkey: Hex;
  withdrawalCredentials: Hex;
  amountGwei: bigint;
}

/** With the genesis validators root, a fork version says which chain a signature is for. */
export interface ForkData {
  forkVersion: Hex;
  genesisValidatorsRoot: Hex;
}

export const DOMAIN_DEPOSIT = "0x03000000";
export const DOMAIN_VOLUNTARY_EXIT = "0x04000000";
export const DOMAIN_BLS_TO_EXECUTION_CHANGE = "0x0a000000";

const NOTHING = new Uint8Array(0);
const domains = new Map<string, Uint8Array>();

export function bytes(hex: Hex): Uint8Array {
  return hexToBytes(hex.slice(2));
}

export function hex(value: Uint8Array): Hex {
  return `0x${bytesToHex(value)}`;
}

/**
 * Returns the SSZ root of a deposit without its signature, which deposit files call `deposit_message_root`.
 *
 * @example
 * const root = depositMessageRoot(deposits[0]);
 */
export function depositMessageRoot(message: DepositMessage): Hex {
  return hex(rootWith(message, NOTHING));
}

/**
 * Returns the SSZ root of a deposit with its signature, which the deposit contract takes as `deposit_data_root`.
 *
 * @example
 * const isIntact = depositDataRoot(deposits[0]) === deposits[0].depositDataRoot;
 */
export function depositDataRoot(deposit: DepositMessage & { signature: Hex }): Hex {
  const signature = bytes(deposit.signature);
  return hex(rootWith(deposit, pair(sha256(signature.subarray(0, 64)), pair(signature.subarray(64), NOTHING))));
}

export function depositSigningRoot(message: DepositMessage, forkVersion: Hex): Uint8Array {
  return pair(rootWith(message, NOTHING), computeDomain(DOMAIN_DEPOSIT, { forkVersion, genesisValidatorsRoot: "0x" }));
}

/** Since Deneb only the Capella version is valid, whatever the message's epoch. */
export function exitSigningRoot(
  exit: { epoch: bigint | number; validatorIndex: bigint | number },
  fork: ForkData,
): Uint8Array {
  return pair(pair(uint64(exit.epoch), uint64(exit.validatorIndex)), computeDomain(DOMAIN_VOLUNTARY_EXIT, fork));
}

/** Signed under the genesis version. */
export function blsChangeSigningRoot(
  change: { validatorIndex: number; fromBlsPubkey: Hex; toExecutionAddress: Hex },
  fork: ForkData,
): Uint8Array {
  const root = pair(
    pair(uint64(change.validatorIndex), pubkeyRoot(change.fromBlsPubkey)),
    pair(bytes(change.toExecutionAddress), NOTHING),
  );
  return pair(root, computeDomain(DOMAIN_BLS_TO_EXECUTION_CHANGE, fork));
}

export function blsCredentials(withdrawalPubkey: Uint8Array): Hex {
  return `0x00${bytesToHex(sha256(withdrawalPubkey).subarray(1))}`;
}

function computeDomain(type: Hex, { forkVersion, genesisValidatorsRoot }: ForkData): Uint8Array {
  const key = type + forkVersion + genesisValidatorsRoot;
  const domain =
    domains.get(key) ??
    Uint8Array.of(...bytes(type), ...pair(bytes(forkVersion), bytes(genesisValidatorsRoot)).subarray(0, 28));
  domains.set(key, domain);
  return domain;
}

function rootWith({ pubkey, withdrawalCredentials, amountGwei }: DepositMessage, last: Uint8Array): Uint8Array {
  return pair(pair(pubkeyRoot(pubkey), bytes(withdrawalCredentials)), pair(uint64(amountGwei), last));
}

function pubkeyRoot(pubkey: Hex): Uint8Array {
  const key = bytes(pubkey);
  return pair(key.subarray(0, 32), key.subarray(32));
}

function uint64(value: bigint | number): Uint8Array {
  const encoded = new Uint8Array(8);
  new DataView(encoded.buffer).setBigUint64(0, BigInt(value), true);
  return encoded;
}

/** Pads each side to 32 bytes. */
function pair(left: Uint8Array, right: Uint8Array): Uint8Array {
  const block = new Uint8Array(64);
  block.set(left);
  block.set(right, 32);
  return sha256(block);
}
