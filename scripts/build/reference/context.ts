import type { HardhatEthersHelpers } from "@nomicfoundation/hardhat-ethers/types";
import type { expect as chaiExpect } from "chai";
import type * as Ethers from "ethers";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import type { Account, Address, Chain, Hex, PublicClient, Transport, WalletClient } from "viem";
import type { ProviderApi, Simulation } from "../../../src";
import type { PChainSigner } from "../../../src/chains/avalanche";
import type { Deposit } from "../../../src/chains/ethereum";
import type { SignedExit } from "../../../src/chains/ethereum/client/exits";
import type { MonadStaker, Signer } from "../../../src/chains/monad";
import "../../../src/hosts/hardhat2";

/** What the examples take as given. The reference's index lists these names with their comments. */
export interface Context {
  /** Hardhat's runtime environment. */
  hre: HardhatRuntimeEnvironment;
  /** The simulation, from `hre.stakesim` or from `simulate`. */
  stakesim: Simulation;
  /** The provider sandbox, from `startProviderApi`. */
  api: ProviderApi;
  /** Hardhat's `ethers`. */
  ethers: typeof Ethers & HardhatEthersHelpers;
  /** Chai's `expect`. */
  expect: typeof chaiExpect;
  /** A viem public client. */
  client: PublicClient;
  /** A viem wallet client that has an account. */
  wallet: WalletClient<Transport, Chain, Account>;
  /** An account's address. */
  address: Address;
  /** A `MonadStaker`, after `init()`. */
  staker: MonadStaker;
  /** A signer from `@chorus-one/signer`, for `MonadStaker`. */
  signer: Signer;
  /** An Ethereum validator's public key. */
  pubkey: Hex;
  /** Ethereum deposits that `checkDeposits` has passed. */
  deposits: Deposit[];
  /** A signed exit message. */
  exit: SignedExit;
  /** The URL of a beacon node. */
  beaconUrl: string;
  /** The password of a keystore. */
  password: string;
  /** For Avalanche, the object `{ publicClient, walletClient, stakingVaultAddress, network }`. */
  vault: { publicClient: PublicClient; walletClient: WalletClient; stakingVaultAddress: Address; network: "fuji" };
  /** A signer for Avalanche's P-Chain, such as one from `createLocalPChainSigner`. */
  pChainSigner: PChainSigner;
  /** The hash that an Avalanche `initiate…Registration` function returned. */
  initiateTxHash: Hex;
  /** The hash that an Avalanche `initiate…Removal` function returned. */
  initiateRemovalTxHash: Hex;
}
