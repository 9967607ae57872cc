import type { Address, Hex } from "viem";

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
  | "key_has_other_credentials"
  | "validator_exited"
  | "unknown_amount"
  | "amount_mismatch"
  | "wrong_recipient"
  | "checksum_mismatch";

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
  /** The call that carries it, if the file has one. */
  call?: DepositCall;
  /** The call does not state its amount, and the root did not give it away. `deposit` has 32 ETH. */
  isAmountUnknown?: boolean;
  /** One of the amounts that a cluster lock offers for its key. */
  isChoice?: boolean;
}

export interface DepositCall {
  functionName: "deposit" | "batchDeposit" | "batchDepositPacked";
  to?: Address;
  chainId?: number;
}

/** A deposit that a chain has seen. Without a signature, it is a validator. */
export interface PriorDeposit {
  pubkey: Hex;
  withdrawalCredentials: Hex;
  signed?: { amountGwei: bigint; signature: Hex };
  /** If it comes from a log. */
  transactionHash?: Hex;
  /** `hasStarted` is false until it is given an activation epoch. */
  validator?: { index: number; balanceGwei: bigint; isLeaving: boolean; hasStarted?: boolean };
}

export const GWEI_PER_ETH = 10n ** 9n;
export const STANDARD_GWEI = 32n * GWEI_PER_ETH;
export const MAX_DEPOSITS = 100_000;
