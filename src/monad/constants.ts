export const MONAD_STAKING_CONTRACT_ADDRESS = "0x0000000000000000000000000000000000001000";

/** The least that `delegate` and `compound` take, in wei. */
export const MONAD_MIN_DELEGATION = 10n ** 9n;

/** How many withdrawals one delegator can have open with one validator. */
export const MONAD_WITHDRAWAL_IDS = 256;

/** Exported by Chorus One's SDK, and so here. */
export const CHORUS_ONE_MONAD_VALIDATORS = { mainnet: 12, testnet: 86 } as const;
