import type { Hex } from "viem";
import type { BlsChange, Operations, PendingDeposit, State, Validator, Withdrawal } from "../types";
import { statusOf } from "../validators";

// The standard's forms: snake case, with every integer as decimal text.

export const FAR_FUTURE_TEXT = "18446744073709551615";

export interface SignedExitJson {
  message: { epoch: string; validator_index: string };
  signature: Hex;
}

export function decimal(value: number | bigint | Hex): string {
  return value === Infinity ? FAR_FUTURE_TEXT : BigInt(value).toString();
}

export function validatorJson(validator: Validator): object {
  return {
    pubkey: validator.pubkey,
    withdrawal_credentials: validator.withdrawalCredentials,
    effective_balance: decimal(validator.effectiveBalance),
    slashed: validator.slashed,
    activation_eligibility_epoch: decimal(validator.activationEligibilityEpoch),
    activation_epoch: decimal(validator.activationEpoch),
    exit_epoch: decimal(validator.exitEpoch),
    withdrawable_epoch: decimal(validator.withdrawableEpoch),
  };
}

export function balanceJson({ index, balance }: Validator): object {
  return { index: decimal(index), balance: decimal(balance) };
}

export function entryJson({ epoch }: State, validator: Validator): object {
  return { ...balanceJson(validator), status: statusOf(validator, epoch), validator: validatorJson(validator) };
}

export function signedExitJson({
  epoch,
  validatorIndex,
  signature,
}: {
  epoch: number | bigint;
  validatorIndex: number | bigint;
  signature: Hex;
}): SignedExitJson {
  return { message: { epoch: decimal(epoch), validator_index: decimal(validatorIndex) }, signature };
}

export function blsChangeJson({ validatorIndex, fromBlsPubkey, toExecutionAddress, signature }: BlsChange): object {
  const message = {
    validator_index: decimal(validatorIndex),
    from_bls_pubkey: fromBlsPubkey,
    to_execution_address: toExecutionAddress,
  };
  return { message, signature };
}

export function withdrawalJson({ index, validatorIndex, address, amount }: Withdrawal): object {
  return { index: decimal(index), validator_index: decimal(validatorIndex), address, amount: decimal(amount) };
}

export const QUEUE_JSON: Record<string, (state: State) => object[]> = {
  pending_deposits: ({ pendingDeposits }) =>
    pendingDeposits.map((deposit) => ({ ...depositJson(deposit), slot: decimal(deposit.slot) })),
  pending_partial_withdrawals: ({ pendingPartialWithdrawals }) =>
    pendingPartialWithdrawals.map(({ validatorIndex, amount, withdrawableEpoch }) => ({
      validator_index: decimal(validatorIndex),
      amount: decimal(amount),
      withdrawable_epoch: decimal(withdrawableEpoch),
    })),
  pending_consolidations: ({ pendingConsolidations }) =>
    pendingConsolidations.map(({ sourceIndex, targetIndex }) => ({
      source_index: decimal(sourceIndex),
      target_index: decimal(targetIndex),
    })),
};

export function executionRequestsJson({ deposit, withdrawal, consolidation }: Operations): object {
  return {
    deposits: deposit.map((request) => ({ ...depositJson(request), index: request.index })),
    withdrawals: withdrawal.map(({ source, pubkey, amount }) => ({
      source_address: source,
      validator_pubkey: pubkey,
      amount,
    })),
    consolidations: consolidation.map(({ source, sourcePubkey, targetPubkey }) => ({
      source_address: source,
      source_pubkey: sourcePubkey,
      target_pubkey: targetPubkey,
    })),
  };
}

function depositJson({ pubkey, withdrawalCredentials, amount, signature }: Omit<PendingDeposit, "slot">): object {
  return { pubkey, withdrawal_credentials: withdrawalCredentials, amount, signature };
}
