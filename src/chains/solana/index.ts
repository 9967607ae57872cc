// Only the provider sandbox uses these, so the package has no entry point for them.
export * as actions from "./client/actions";
export { STAKE_ACCOUNT_BYTES, STAKE_STATUSES, type StakeAccount } from "./client/stakeAccount";
export { parse } from "./client/transactions";
