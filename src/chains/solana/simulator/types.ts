// Free of the optional peers' types, so that a project without them still compiles.

export const SOLANA_NETWORKS = ["mainnet", "testnet", "devnet"] as const;

export interface SolanaOptions {
  /** What requests must name. Default: devnet. */
  network?: (typeof SOLANA_NETWORKS)[number];
  /** How many there are at the start, each with 5% commission. Default: 3. */
  validators?: number;
  /** What stake earns before commission. Default: 700. */
  yearlyRewardBips?: number;
}

export interface SolanaValidator {
  /** Its vote account, which is what stake is delegated to. */
  address: string;
  commissionPercent: number;
}

export interface SolanaClock {
  epoch: number;
  slot: number;
  /** In seconds. */
  time: number;
  blockhash: string;
}

export interface SolanaControls {
  airdrop(address: string, lamports: bigint): Promise<void>;
  /** In lamports. */
  balance(address: string): Promise<bigint>;
  validators(): Promise<SolanaValidator[]>;
  addValidator(options?: { commissionPercent?: number }): Promise<SolanaValidator>;
  clock(): Promise<SolanaClock>;
  /** Pays the rewards of the epoch that ends. They are what was minted, commissions included. */
  nextEpoch(options?: { yearlyRewardBips?: number }): Promise<{ epoch: number; rewardLamports: bigint }>;
  /** Lets a minute pass, so that every transaction not yet sent is too old. */
  expireBlockhash(): Promise<void>;
  /**
   * Sends a signed transaction, in hex or base64, as to a node, and gives its signature. With `skipPreflight` one that
   * fails still lands and pays its fee.
   */
  sendTransaction(transaction: string, options?: { skipPreflight?: boolean }): Promise<string>;
}
