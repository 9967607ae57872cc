export {
  monadStakingAbi as MONAD_STAKING_ABI,
  reserveBalanceAbi as MONAD_RESERVE_BALANCE_ABI,
} from "../generated/abi/monad";
export { buildReferrerTracking } from "./actions/buildReferrerTracking";
export { sendWithFallback } from "./actions/sendWithFallback";
export { signValidatorPayload } from "./actions/signValidatorPayload";
export { isValidValidatorId, isValidWithdrawalId } from "./checks";
export {
  CHORUS_ONE_MONAD_VALIDATORS,
  MONAD_BLOCK_REWARD,
  MONAD_MIN_DELEGATION,
  MONAD_RESERVE_BALANCE,
  MONAD_RESERVE_BALANCE_ADDRESS,
  MONAD_STAKING_CONTRACT_ADDRESS,
} from "./constants";
export { MonadStaker } from "./MonadStaker";
export type {
  DelegatorInfo,
  EpochInfo,
  MonadNetworkConfig,
  MonadTxStatus,
  OpenWithdrawal,
  Signer,
  Transaction,
  WithdrawalRequestInfo,
} from "./types";
