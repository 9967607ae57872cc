/** This is the address of the staking precompile. */
export const MONAD_STAKING_CONTRACT_ADDRESS = "0x0000000000000000000000000000000000001000";
/** This is the address of the precompile that tells whether a transaction has dipped into a reserve balance. */
export const MONAD_RESERVE_BALANCE_ADDRESS = "0x0000000000000000000000000000000000001001";

/** An account that is not a contract must keep this much, in wei. It is 10 MON. */
export const MONAD_RESERVE_BALANCE = 10n * 10n ** 18n;

/** One block pays this much on mainnet, in wei. It is 18 MON. */
export const MONAD_BLOCK_REWARD = 18n * 10n ** 18n;

/** This is the least that `delegate` and `compound` take, in wei. It is 1 gwei. */
export const MONAD_MIN_DELEGATION = 10n ** 9n;

/** How many withdrawals one delegator can have open with one validator. */
export const MONAD_WITHDRAWAL_IDS = 256;

/** These are the ids of Chorus One's validators. Its SDK exports them, and so does this replacement for it. */
export const CHORUS_ONE_MONAD_VALIDATORS = { mainnet: 12, testnet: 86 } as const;
