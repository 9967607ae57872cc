export {
  batchDepositAbi as BATCH_DEPOSIT_ABI,
  depositContractAbi as DEPOSIT_CONTRACT_ABI,
  standaloneLocatorAbi as STANDALONE_LOCATOR_ABI,
  standaloneRouterAbi as STANDALONE_ROUTER_ABI,
  triggerableWithdrawalsGatewayAbi as TRIGGERABLE_WITHDRAWALS_GATEWAY_ABI,
  withdrawalVaultAbi as WITHDRAWAL_VAULT_ABI,
} from "../../generated/abi/ethereum";
export { exitBusAbi as EXIT_BUS_ABI } from "../../generated/abi/lido";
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
