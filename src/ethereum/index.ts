export {
  batchDepositAbi as BATCH_DEPOSIT_ABI,
  depositContractAbi as DEPOSIT_CONTRACT_ABI,
  standaloneLocatorAbi as STANDALONE_LOCATOR_ABI,
  standaloneRouterAbi as STANDALONE_ROUTER_ABI,
  triggerableWithdrawalsGatewayAbi as TRIGGERABLE_WITHDRAWALS_GATEWAY_ABI,
  withdrawalVaultAbi as WITHDRAWAL_VAULT_ABI,
} from "../generated/abi/ethereum";
export { exitBusAbi as EXIT_BUS_ABI } from "../generated/abi/lido";
export {
  CONSOLIDATION_REQUEST_ADDRESS,
  DEPOSIT_CONTRACT_ADDRESS,
  LIDO_EXIT_BUS_ADDRESS,
  LIDO_LOCATOR_ADDRESS,
  LIDO_STAKING_ROUTER_ADDRESS,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "./constants";
export { buildDepositTransactions, type DepositTransaction } from "./deposits/buildDepositTransactions";
export { type CheckedEntry, checkDeposits, type PriorDeposit } from "./deposits/checkDeposits";
export { findDepositsOnBeacon } from "./deposits/findDepositsOnBeacon";
export { findDepositsOnChain } from "./deposits/findDepositsOnChain";
export { formatDeposits, generateDeposits } from "./deposits/generateDeposits";
export { readDeposits } from "./deposits/readDeposits";
export { packRecords } from "./deposits/records";
export { depositDataRoot, depositMessageRoot } from "../beacon/roots";
export { sendDeposits } from "./deposits/sendDeposits";
export { toSafeBatches } from "./deposits/toSafeBatches";
export type { Deposit, DepositEntry, Problem, ProblemCode } from "./deposits/types";
export {
  buildConsolidation,
  buildExit,
  buildPartialWithdrawal,
  buildTopUp,
  type UnsignedRequest,
} from "./requests/builders";
export { type Preflight, preflight, type PreflightRequest } from "./requests/preflight";
export type { DropCode, Refusal } from "../beacon/rules/Refusal";
