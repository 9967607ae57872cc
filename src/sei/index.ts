export {
  seiAddrAbi as SEI_ADDR_ABI,
  seiDistributionAbi as SEI_DISTRIBUTION_ABI,
  seiStakingAbi as SEI_STAKING_ABI,
} from "../generated/abi/sei";
export { getEvmAddress, getSeiAddress } from "./actions/addresses";
export { getRewards, setWithdrawAddress, withdrawCommission, withdrawRewards } from "./actions/distribution";
export {
  getDelegation,
  iterateDelegations,
  iterateRedelegations,
  iterateUnbondings,
  iterateValidators,
} from "./actions/listings";
export { createValidator, editValidator } from "./actions/operating";
export { delegate, redelegate, undelegate } from "./actions/staking";
export { decodeSeiAddress, encodeSeiAddress, encodeValidatorAddress, publicKeyToSeiAddress } from "./bech32";
export { SEI_ADDR_ADDRESS, SEI_DISTRIBUTION_ADDRESS, SEI_STAKING_ADDRESS, WEI_PER_USEI } from "./constants";
export type { SeiDelegation, SeiRedelegation, SeiUnbondingDelegation, SeiValidator } from "./types";
export { formatUsei, parseSei, parseUsei, rewardToUsei, useiToWei, weiToUsei } from "./units";
