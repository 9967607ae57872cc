export const MONAD_STAKING_CONTRACT_ADDRESS = "0x0000000000000000000000000000000000001000";
export const MONAD_RESERVE_BALANCE_ADDRESS = "0x0000000000000000000000000000000000001001";

/** What an account that is not a contract must keep, in wei. */
export const MONAD_RESERVE_BALANCE = 10n * 10n ** 18n;

/** What one block pays on mainnet, in wei. */
export const MONAD_BLOCK_REWARD = 18n * 10n ** 18n;

/** The least that `delegate` and `compound` take, in wei. */
export const MONAD_MIN_DELEGATION = 10n ** 9n;

/** How many withdrawals one delegator can have open with one validator. */
export const MONAD_WITHDRAWAL_IDS = 256;

/** Exported by Chorus One's SDK, and so here. */
export const CHORUS_ONE_MONAD_VALIDATORS = { mainnet: 12, testnet: 86 } as const;
