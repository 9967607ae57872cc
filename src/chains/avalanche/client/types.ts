import type { Account, Chain, Client, Hex, Transport } from "viem";
import type { Network } from "./constants";

/** A `PChainSigner` signs P-Chain transactions for one address, which also pays their fees. */
export interface PChainSigner {
  pChainAddress: string;
  /** It takes the unsigned bytes without `0x`. The signed bytes must end in their checksum. */
  signTransaction(transactionHex: string, utxoIds: string[]): Promise<SignedPChainTransaction>;
}

/** A `PChainSigner` returns this for each transaction that it signs. */
export interface SignedPChainTransaction {
  signedTransactionHex: string;
  /** `sigIndices` is the input, and the place among that input's signatures. */
  signatures: { signature: string; sigIndices: number[] }[];
}

/** This names an owner on the P-Chain, as a set of addresses of which some number must sign. */
export interface PChainOwnerParam {
  /** How many of the addresses must sign. */
  threshold: number;
  /** Each address is either 20 bytes of hex or `P-…`. */
  addresses: readonly string[];
}

/** Any viem client will do, with or without a chain or an account. */
export type AnyClient = Client<Transport, Chain | undefined, Account | undefined>;

/** A function that reads a vault needs these parameters. */
export interface VaultReader {
  publicClient: AnyClient;
  stakingVaultAddress: Hex;
}

/** A function that sends a transaction to a vault needs these parameters. */
export interface VaultWriter extends VaultReader {
  /** If this client has no account of its own, the wallet's first account sends. */
  walletClient: AnyClient;
}

/**
 * These options say where Avalanche's services are. By default the client uses Ava Labs' public ones for the network.
 */
export interface Endpoints {
  network: Network;
  /** The URL of a P-Chain node, with or without `/ext/bc/P`. */
  pChainUrl?: string;
  /** The whole URL of an aggregator with the hosted one's API. */
  glacierUrl?: string;
  /** The whole URL of a self-hosted aggregator, ending in `/aggregate-signatures`. It wins over `glacierUrl`. */
  aggregatorUrl?: string;
  /** The URL of a node of the L1, which reports uptime. Default: the public client's URL. */
  rpcUrl?: string;
  /** A function that makes every request to these services, in place of the global `fetch`. */
  fetch?: (url: URL, init: RequestInit) => Promise<Response>;
  /** The percentage of the weight that must sign. Default: 67. An L1 may need more. */
  quorumPercentage?: number;
  /** How many milliseconds to wait for signatures, and for a P-Chain transaction. Default: 30,000. */
  retryForMs?: number;
}

export interface Progress {
  /** It is called with each step's name before the step runs. */
  onProgress?: (step: string) => void;
  /** If true, each step is also printed with `console.debug`. */
  debug?: boolean;
}

/** These are the contracts and ids behind a vault. */
export interface L1 {
  kiteStakingManagerAddress: Hex;
  validatorManagerAddress: Hex;
  /** The chain whose validators measure uptime. */
  uptimeBlockchainID: Hex;
  subnetID: Hex;
  /** The subnet that validates the chain that the contracts are on. */
  signingSubnetID: Hex;
}

/** A step takes the operation's parameters, together with what the steps before it gave. */
export interface StepParameters extends VaultReader, Endpoints {
  validationID: Hex;
  /** It is looked up if you leave it out. */
  l1?: L1;
}

/** The first step finds this in the initiating transaction's receipt. Pass it on to the later steps. */
export interface Initiation {
  /** The id of this one registration of the validator. */
  validationID: Hex;
  /** The unsigned Warp message for the P-Chain. */
  message: Hex;
  blockNumber: bigint;
  l1: L1;
}
