export const MONAD_STAKING_CONTRACT_ADDRESS = "0x0000000000000000000000000000000000001000";

/** The least that `delegate` and `compound` take, in wei. */
export const MONAD_MIN_DELEGATION = 10n ** 9n;
