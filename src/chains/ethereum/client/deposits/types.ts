import type { Address, Hex } from "viem";

/** This is one signed deposit for a validator. All its hex is in lower case, with 0x. */
export interface Deposit {
  pubkey: Hex;
  withdrawalCredentials: Hex;
  amountGwei: bigint;
  signature: Hex;
  depositDataRoot: Hex;
  depositMessageRoot?: Hex;
  /** This is only a label in the file. The signature alone says which network a deposit is for. */
  forkVersion?: Hex;
  /** This is only a label too. */
  networkName?: string;
}

/** This code names the kind of a deposit's problem, for programs to match on. */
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

/** This is one thing that is wrong with a deposit, with a message for people. */
export interface Problem {
  code: ProblemCode;
  message: string;
}

/** This is one position in a file of deposits. It has no `deposit` if a field could not be read. */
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
  /** It is true if this is one of several amounts that a cluster lock offers for its key. */
  isChoice?: boolean;
}

export interface DepositCall {
  functionName: "deposit" | "batchDeposit" | "batchDepositPacked";
  to?: Address;
  chainId?: number;
}

/** This is a deposit that a chain has already seen. Without `signed`, it stands for a validator. */
export interface PriorDeposit {
  pubkey: Hex;
  withdrawalCredentials: Hex;
  signed?: { amountGwei: bigint; signature: Hex };
  /** It is present if the deposit comes from a log. */
  transactionHash?: Hex;
  /** `hasStarted` is false until it is given an activation epoch. */
  validator?: { index: number; balanceGwei: bigint; isLeaving: boolean; hasStarted?: boolean };
}

export const GWEI_PER_ETH = 10n ** 9n;
export const STANDARD_GWEI = 32n * GWEI_PER_ETH;
export const MAX_DEPOSITS = 100_000;
