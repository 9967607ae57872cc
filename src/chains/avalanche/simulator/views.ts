import type { Address, Hex } from "viem";
import type { Network } from "../client/constants";
import type { NodeId } from "../client/ids";
import type { PChainSigner } from "../client/types";

/** The ids and addresses of the simulated L1. */
export interface AvalancheInfo {
  network: Network;
  networkID: number;
  subnetID: Hex;
  blockchainID: Hex;
  stakingVaultAddress: Address;
  kiteStakingManagerAddress: Address;
  validatorManagerAddress: Address;
  /** Rewards are paid from its balance. */
  rewardVaultAddress: Address;
  /** A throw-away key that starts with a million AVAX on the P-Chain. */
  pChainPrivateKey: Hex;
  pChainAddress: string;
}

/** Spread it into the parameters of any of the client's functions. */
export interface AvalancheConnection {
  network: Network;
  stakingVaultAddress: Address;
  pChainSigner: PChainSigner;
  rpcUrl: string;
  fetch: (url: string | URL | Request, init?: RequestInit) => Promise<Response>;
  retryForMs: number;
}

/** What a node needs to register as a validator. */
export interface AvalancheNode {
  nodeId: NodeId;
  blsKey: Hex;
  blsProofOfPossession: Hex;
}

/** A validator as the P-Chain has it. */
export interface AvalancheValidator {
  nodeId: NodeId;
  validationID: Hex;
  blsKey: Hex;
  /** Its stake in wei, divided by the option `weightToValueFactor`. */
  weight: bigint;
  /** What is left to pay its fee, in nAVAX (1e-9 AVAX). It is inactive at 0. */
  balanceNavax: bigint;
  uptimeSeconds: bigint;
  isOnline: boolean;
}

/** The vault's accounts. Every amount is in wei. */
export interface VaultBooks {
  /** Its balance and its stakes, less the fees that it owes. */
  pool: bigint;
  staked: bigint;
  operatorFees: bigint;
  protocolFees: bigint;
}
