export {
  /** This is the ABI of the address precompile, typed for viem. */
  seiAddrAbi as SEI_ADDR_ABI,
  /** This is the ABI of the bank precompile, typed for viem. */
  seiBankAbi as SEI_BANK_ABI,
  /** This is the ABI of the distribution precompile, typed for viem. */
  seiDistributionAbi as SEI_DISTRIBUTION_ABI,
  /** This is the ABI of the gov precompile, typed for viem. */
  seiGovAbi as SEI_GOV_ABI,
  /** This is the ABI of the staking precompile, typed for viem. */
  seiStakingAbi as SEI_STAKING_ABI,
} from "../../generated/abi/sei";
export { getEvmAddress, getSeiAddress } from "./client/actions/addresses";
export { getRewards, setWithdrawAddress, withdrawCommission, withdrawRewards } from "./client/actions/distribution";
export {
  getDelegation,
  iterateDelegations,
  iterateRedelegations,
  iterateUnbondings,
  iterateValidators,
} from "./client/actions/listings";
export { createValidator, editValidator } from "./client/actions/operating";
export { delegate, redelegate, undelegate } from "./client/actions/staking";
export { decodeSeiAddress, encodeSeiAddress, encodeValidatorAddress, publicKeyToSeiAddress } from "./client/bech32";
export {
  SEI_ADDR_ADDRESS,
  SEI_BANK_ADDRESS,
  SEI_DISTRIBUTION_ADDRESS,
  SEI_GOV_ADDRESS,
  SEI_STAKING_ADDRESS,
  WEI_PER_USEI,
} from "./client/constants";
export type { SeiDelegation, SeiRedelegation, SeiUnbondingDelegation, SeiValidator } from "./client/types";
export { formatUsei, parseSei, parseUsei, rewardToUsei, useiToWei, weiToUsei } from "./client/units";
