export {
  /** This is the ABI of BatchDeposit, which makes many deposits in one transaction, typed for viem. */
  batchDepositAbi as BATCH_DEPOSIT_ABI,
  /** This is the ABI of Ethereum's deposit contract, typed for viem. */
  depositContractAbi as DEPOSIT_CONTRACT_ABI,
  /**
   * This is the ABI of the locator that tells a gateway outside Lido where its vault and router are, typed for viem.
   */
  standaloneLocatorAbi as STANDALONE_LOCATOR_ABI,
  /** This is the ABI of the router that a gateway outside Lido tells of each exit, typed for viem. */
  standaloneRouterAbi as STANDALONE_ROUTER_ABI,
  /**
   * This is the ABI of the withdrawals gateway, typed for viem. It includes the errors that the gateway passes up from
   * its vault and router.
   */
  triggerableWithdrawalsGatewayAbi as TRIGGERABLE_WITHDRAWALS_GATEWAY_ABI,
  /** This is the ABI of the gateway's withdrawal vault, typed for viem. */
  withdrawalVaultAbi as WITHDRAWAL_VAULT_ABI,
} from "../../generated/abi/ethereum";
export {
  /** This is the ABI of the simulator's stand-in for Lido's exit bus, typed for viem. */
  exitBusAbi as EXIT_BUS_ABI,
} from "../../generated/abi/lido";
export {
  CONSOLIDATION_REQUEST_ADDRESS,
  DEPOSIT_CONTRACT_ADDRESS,
  LIDO_EXIT_BUS_ADDRESS,
  LIDO_LOCATOR_ADDRESS,
  LIDO_STAKING_ROUTER_ADDRESS,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "./client/constants";
export { buildDepositTransactions, type DepositTransaction } from "./client/deposits/buildDepositTransactions";
export { type CheckedEntry, checkDeposits, type PriorDeposit } from "./client/deposits/checkDeposits";
export { findDepositsOnBeacon } from "./client/deposits/findDepositsOnBeacon";
export { findDepositsOnChain } from "./client/deposits/findDepositsOnChain";
export { formatDeposits, generateDeposits } from "./client/deposits/generateDeposits";
export { readDeposits } from "./client/deposits/readDeposits";
export { packRecords } from "./client/deposits/records";
export { depositDataRoot, depositMessageRoot } from "./beacon/roots";
export { sendDeposits } from "./client/deposits/sendDeposits";
export { toSafeBatches } from "./client/deposits/toSafeBatches";
export type { Deposit, DepositEntry, Problem, ProblemCode } from "./client/deposits/types";
export {
  buildConsolidation,
  buildExit,
  buildPartialWithdrawal,
  buildTopUp,
  type UnsignedRequest,
} from "./client/requests/builders";
export { type Preflight, preflight, type PreflightRequest } from "./client/requests/preflight";
export type { DropCode, Refusal } from "./beacon/rules/Refusal";
