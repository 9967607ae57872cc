import type { Address } from "@solana/kit";

export const STAKE_ACCOUNT_BYTES = 200;
export const STAKE_STATUSES = ["ACTIVE", "INACTIVE", "ACTIVATING", "DEACTIVATING"] as const;

export type StakeStatus = (typeof STAKE_STATUSES)[number];

export interface StakeAccount {
  address: Address;
  lamports: bigint;
  staker: Address;
  withdrawer: Address;
  status: StakeStatus;
  /** Of its last delegation, if it has had one. */
  validator?: Address;
  stake: bigint;
}
