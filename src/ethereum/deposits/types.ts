import type { Hex } from "viem";

/** All hex is in lower case, with 0x. */
export interface Deposit {
  pubkey: Hex;
  withdrawalCredentials: Hex;
  amountGwei: bigint;
  signature: Hex;
  depositDataRoot: Hex;
  depositMessageRoot?: Hex;
  /** A label in the file. Only the signature says which network a deposit is for. */
  forkVersion?: Hex;
  /** A label too. */
  networkName?: string;
}

export type ProblemCode =
  | "unreadable_file"
  | "not_checked"
  | "malformed"
  | "calldata_mismatch"
  | "data_root_mismatch"
  | "message_root_mismatch"
  | "invalid_pubkey"
  | "malformed_signature"
  | "invalid_signature"
  | "network_mismatch"
  | "invalid_credentials"
  | "withdrawal_address_mismatch"
  | "amount_too_low"
  | "amount_too_high"
  | "duplicate_pubkey"
  | "key_has_other_credentials";

export interface Problem {
  code: ProblemCode;
  message: string;
}

/** One position of a file. It has no deposit if a field could not be read. */
export interface DepositEntry {
  deposit?: Deposit;
  pubkey?: Hex;
  /** How other entries' messages name this one. Default: "entry N", from 1. */
  place?: string;
  problems: Problem[];
}

export const GWEI_PER_ETH = 10n ** 9n;
export const MAX_DEPOSITS = 100_000;
