import type { Account, Chain, Client, Hex, Transport } from "viem";
import type { Network } from "./constants";

/** Signs P-Chain transactions for one address. */
export interface PChainSigner {
  pChainAddress: string;
  /** Takes the unsigned bytes without `0x`. The signed ones must end in their checksum. */
  signTransaction(transactionHex: string, utxoIds: string[]): Promise<SignedPChainTransaction>;
}

export interface SignedPChainTransaction {
  signedTransactionHex: string;
  /** `sigIndices` is the input, and the place among that input's signatures. */
  signatures: { signature: string; sigIndices: number[] }[];
}

/** Each address is 20 bytes of hex, or `P-…`. */
export interface PChainOwnerParam {
  threshold: number;
  addresses: readonly string[];
}

export type AnyClient = Client<Transport, Chain | undefined, Account | undefined>;

export interface VaultReader {
  publicClient: AnyClient;
  stakingVaultAddress: Hex;
}

export interface VaultWriter extends VaultReader {
  /** Without an account of its own, it uses the wallet's first. */
  walletClient: AnyClient;
}

/** Where the services are. By default they are Ava Labs' public ones for the network. */
export interface Endpoints {
  network: Network;
  /** A node, with or without `/ext/bc/P`. */
  pChainUrl?: string;
  /** The whole URL of an aggregator with the hosted one's API. */
  glacierUrl?: string;
  /** The whole URL of a self-hosted aggregator, ending in `/aggregate-signatures`. It wins over `glacierUrl`. */
  aggregatorUrl?: string;
  /** A node of the L1, for uptime. Default: the public client's URL. */
  rpcUrl?: string;
  /** Makes every request to those. */
  fetch?: (url: URL, init: RequestInit) => Promise<Response>;
  /** How much of the weight must sign. Default: 67. An L1 may need more. */
  quorumPercentage?: number;
  /** How long to wait for signatures, and for a P-Chain transaction. Default: 30,000. */
  retryForMs?: number;
}

export interface Progress {
  /** Told of each step before it runs. */
  onProgress?: (step: string) => void;
  /** Also prints each step with `console.debug`. */
  debug?: boolean;
}

/** The contracts and ids behind a vault. */
export interface L1 {
  kiteStakingManagerAddress: Hex;
  validatorManagerAddress: Hex;
  uptimeBlockchainID: Hex;
  subnetID: Hex;
  /** Validates the chain that the contracts are on. */
  signingSubnetID: Hex;
}

/** What a step takes: the operation's parameters, and what the steps before it gave. */
export interface StepParameters extends VaultReader, Endpoints {
  validationID: Hex;
  /** Looked up if it is missing. */
  l1?: L1;
}

/** What the first step finds in the initiating receipt. */
export interface Initiation {
  validationID: Hex;
  /** For the P-Chain, unsigned. */
  message: Hex;
  blockNumber: bigint;
  l1: L1;
}
