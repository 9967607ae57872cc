import type { Address, Hex } from "viem";
import { type Constants, FAR_FUTURE_EPOCH } from "./constants";
import type { EpochField, Validator } from "./types";

/** In the order of a validator's life. */
export const STATUSES = [
  "pending_initialized",
  "pending_queued",
  "active_ongoing",
  "active_exiting",
  "active_slashed",
  "exited_unslashed",
  "exited_slashed",
  "withdrawal_possible",
  "withdrawal_done",
] as const;
const STATUS_GROUPS = ["pending", "active", "exited", "withdrawal"] as const;

export const EPOCH_FIELDS: readonly EpochField[] = [
  "activationEligibilityEpoch",
  "activationEpoch",
  "exitEpoch",
  "withdrawableEpoch",
];

/** This is a validator's status, as the Beacon API names it. */
export type ValidatorStatus = (typeof STATUSES)[number];
export type StatusFilter = ValidatorStatus | (typeof STATUS_GROUPS)[number];

type Credentials = Pick<Validator, "withdrawalCredentials">;

export function isStatusFilter(value: unknown): value is StatusFilter {
  return [...STATUSES, ...STATUS_GROUPS].some((status) => status === value);
}

export function statusOf(validator: Validator, epoch: number): ValidatorStatus {
  const { activationEligibilityEpoch, activationEpoch, exitEpoch, withdrawableEpoch, slashed } = validator;
  if (epoch < activationEpoch)
    return activationEligibilityEpoch === FAR_FUTURE_EPOCH ? "pending_initialized" : "pending_queued";
  if (exitEpoch === FAR_FUTURE_EPOCH) return "active_ongoing";
  if (epoch < exitEpoch) return slashed ? "active_slashed" : "active_exiting";
  if (epoch < withdrawableEpoch) return slashed ? "exited_slashed" : "exited_unslashed";
  // As Lodestar has it, so the status lags the payment by up to an epoch.
  return validator.effectiveBalance === 0 ? "withdrawal_done" : "withdrawal_possible";
}

export function isActiveValidator({ activationEpoch, exitEpoch }: Validator, epoch: number): boolean {
  return activationEpoch <= epoch && epoch < exitEpoch;
}

export function isExiting({ exitEpoch }: Validator): boolean {
  return exitEpoch !== FAR_FUTURE_EPOCH;
}

export function hasCompoundingWithdrawalCredential({ withdrawalCredentials }: Credentials): boolean {
  return withdrawalCredentials.startsWith("0x02");
}

export function hasExecutionWithdrawalCredential(validator: Credentials): boolean {
  return validator.withdrawalCredentials.startsWith("0x01") || hasCompoundingWithdrawalCredential(validator);
}

/** None for credentials that are never paid. */
export function withdrawalAddressOf(validator: Credentials): Address | undefined {
  return hasExecutionWithdrawalCredential(validator) ? `0x${validator.withdrawalCredentials.slice(-40)}` : undefined;
}

export function executionCredentials(address: string, isCompounding = false): Hex {
  return `0x0${isCompounding ? 2 : 1}${address.slice(2).toLowerCase().padStart(62, "0")}`;
}

export function getMaxEffectiveBalance(constants: Constants, validator: Credentials): number {
  return hasCompoundingWithdrawalCredential(validator)
    ? constants.MAX_EFFECTIVE_BALANCE_ELECTRA
    : constants.MIN_ACTIVATION_BALANCE;
}

export function effectiveBalanceFor(constants: Constants, validator: Credentials & { balance: number }): number {
  const whole = validator.balance - (validator.balance % constants.EFFECTIVE_BALANCE_INCREMENT);
  return Math.min(whole, getMaxEffectiveBalance(constants, validator));
}
