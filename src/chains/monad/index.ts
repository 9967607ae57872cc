export {
  /** This is the ABI of the staking precompile, typed for viem. */
  monadStakingAbi as MONAD_STAKING_ABI,
  /** This is the ABI of the reserve balance precompile, typed for viem. */
  reserveBalanceAbi as MONAD_RESERVE_BALANCE_ABI,
} from "../../generated/abi/monad";
export { buildReferrerTracking } from "./client/actions/buildReferrerTracking";
export { sendWithFallback } from "./client/actions/sendWithFallback";
export { signValidatorPayload } from "./client/actions/signValidatorPayload";
export { isValidValidatorId, isValidWithdrawalId } from "./client/checks";
export {
  CHORUS_ONE_MONAD_VALIDATORS,
  MONAD_BLOCK_REWARD,
  MONAD_MIN_DELEGATION,
  MONAD_RESERVE_BALANCE,
  MONAD_RESERVE_BALANCE_ADDRESS,
  MONAD_STAKING_CONTRACT_ADDRESS,
} from "./client/constants";
export { MonadStaker } from "./client/MonadStaker";
export type {
  DelegatorInfo,
  EpochInfo,
  MonadNetworkConfig,
  MonadTxStatus,
  OpenWithdrawal,
  Signer,
  Transaction,
  WithdrawalRequestInfo,
} from "./client/types";
