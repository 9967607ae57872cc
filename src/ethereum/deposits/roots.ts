import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, hexToBytes } from "@noble/hashes/utils";
import type { Hex } from "viem";
import type { Deposit } from "./types";

// SSZ hash_tree_root for the consensus specs' DepositMessage, DepositData, ForkData and SigningData.

type Message = Pick<Deposit, "pubkey" | "withdrawalCredentials" | "amountGwei">;

const DOMAIN_DEPOSIT = Uint8Array.of(3, 0, 0, 0);
const NOTHING = new Uint8Array(0);
const domains = new Map<Hex, Uint8Array>();

export function bytes(hex: Hex): Uint8Array {
  return hexToBytes(hex.slice(2));
}

export function hex(value: Uint8Array): Hex {
  return `0x${bytesToHex(value)}`;
}

export function depositMessageRoot(message: Message): Hex {
  return hex(rootWith(message, NOTHING));
}

export function depositDataRoot(deposit: Message & { signature: Hex }): Hex {
  const signature = bytes(deposit.signature);
  return hex(rootWith(deposit, pair(sha256(signature.subarray(0, 64)), pair(signature.subarray(64), NOTHING))));
}

export function signingRoot(message: Message, forkVersion: Hex): Uint8Array {
  const domain =
    domains.get(forkVersion) ?? Uint8Array.of(...DOMAIN_DEPOSIT, ...pair(bytes(forkVersion), NOTHING).subarray(0, 28));
  domains.set(forkVersion, domain);
  return pair(rootWith(message, NOTHING), domain);
}

function rootWith({ pubkey, withdrawalCredentials, amountGwei }: Message, last: Uint8Array): Uint8Array {
  const key = bytes(pubkey);
  const amount = new Uint8Array(8);
  new DataView(amount.buffer).setBigUint64(0, amountGwei, true);
  return pair(pair(pair(key.subarray(0, 32), key.subarray(32)), bytes(withdrawalCredentials)), pair(amount, last));
}

/** Pads each side to 32 bytes. */
function pair(left: Uint8Array, right: Uint8Array): Uint8Array {
  const block = new Uint8Array(64);
  block.set(left);
  block.set(right, 32);
  return sha256(block);
}
