/** This is the address of the precompile that links 0x addresses with sei1… addresses. */
export const SEI_ADDR_ADDRESS = "0x0000000000000000000000000000000000001004";
/** This is the address of the staking precompile. */
export const SEI_STAKING_ADDRESS = "0x0000000000000000000000000000000000001005";
/** This is the address of the distribution precompile, which pays rewards and commission. */
export const SEI_DISTRIBUTION_ADDRESS = "0x0000000000000000000000000000000000001007";
/** This is the address of the gov precompile, which takes proposals, deposits and votes. */
export const SEI_GOV_ADDRESS = "0x0000000000000000000000000000000000001006";
/** This is the address of the bank precompile, which gives balances and pays sei1… addresses. */
export const SEI_BANK_ADDRESS = "0x0000000000000000000000000000000000001001";

/** One usei is this many wei, which is 10^12. */
export const WEI_PER_USEI = 10n ** 12n;
