import { integer } from "../../../common/checkFields";
import { withUnit } from "../../../common/controls/rules";

// Free of the optional peers' types, so that a project without them still compiles.

export const SOLANA_NETWORKS = ["mainnet", "testnet", "devnet"] as const;

export const RATE = withUnit(integer(0, 10_000), "basis points");

/** The options of the sandbox's Solana chain. */
export interface SolanaOptions {
  /** What requests must name. Default: devnet. */
  network?: (typeof SOLANA_NETWORKS)[number];
  /** How many there are at the start, each with 5% commission. Default: 3. */
  validators?: number;
  /** What stake earns in a year before commission, in basis points. Default: 700, which is 7%. */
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
