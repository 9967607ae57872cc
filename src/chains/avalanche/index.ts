export { StakesimError } from "../../common/StakesimError";
export {
  /** This is the ABI of the staking manager, which holds the stake and pays rewards, typed for viem. */
  kiteStakingManagerAbi as KiteStakingManagerABI,
  /** This is the ABI of the staking vault, typed for viem. */
  stakingVaultAbi as StakingVaultABI,
  /** This is the ABI of the validator manager, which keeps the L1's validator set, typed for viem. */
  validatorManagerAbi as ValidatorManagerABI,
  /** This is the ABI of the Warp precompile, typed for viem. */
  warpMessengerAbi as IWarpMessengerABI,
} from "../../generated/abi/avalanche";
export {
  acknowledgeWeight as collectDelegatorPChainSignatures,
  acknowledgeWeight as collectDelegatorRemovalWarpSignatures,
} from "./client/actions/acknowledgeWeight";
export * from "./client/actions/claimOperatorFees";
export * from "./client/actions/completeDelegatorRegistration";
export * from "./client/actions/completeDelegatorRemoval";
export * from "./client/actions/completeValidatorRegistration";
export * from "./client/actions/completeValidatorRemoval";
export * from "./client/actions/initiate";
export * from "./client/actions/pChainSteps";
export {
  setWeightOnPChain as setDelegatorRemovalWeightOnPChain,
  setWeightOnPChain as setDelegatorWeightOnPChain,
} from "./client/actions/pChainSteps";
export * from "./client/actions/submitUptimeProof";
export { type Network, P_CHAIN_ID, WARP_MESSENGER_ADDRESS } from "./client/constants";
export { type ResolvedVault, resolveFromVault } from "./client/contracts/resolveFromVault";
export {
  formatNodeId,
  formatPChainAddress,
  fromCb58,
  type NodeId,
  parseNodeId,
  parsePChainAddress,
  toCb58,
} from "./client/ids";
export { aggregateSignatures, type AggregateSignaturesParameters } from "./client/services/aggregateSignatures";
export * from "./client/signers/createCoreWalletPChainSigner";
export { createLocalPChainSigner } from "./client/signers/createLocalPChainSigner";
export type {
  Endpoints,
  Initiation,
  L1,
  PChainOwnerParam,
  PChainSigner,
  SignedPChainTransaction,
} from "./client/types";
export { packWarpMessage, parseWarpMessage, type WarpMessage } from "./client/warp/messages";
export { packWarpPayload, parseWarpPayload, type WarpPayload } from "./client/warp/payloads";
export { warpAccessList } from "./client/warp/predicates";
