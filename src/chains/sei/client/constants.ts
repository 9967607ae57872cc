/** This is the address of the precompile that links 0x addresses with sei1… addresses. */
export const SEI_ADDR_ADDRESS = "0x0000000000000000000000000000000000001004";
/** This is the address of the staking precompile. */
export const SEI_STAKING_ADDRESS = "0x0000000000000000000000000000000000001005";
/** This is the address of the distribution precompile, which pays rewards and commission. */
export const SEI_DISTRIBUTION_ADDRESS = "0x0000000000000000000000000000000000001007";

/** One usei is this many wei, which is 10^12. */
export const WEI_PER_USEI = 10n ** 12n;
