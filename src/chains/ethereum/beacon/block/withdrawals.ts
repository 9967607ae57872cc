import type { Address } from "viem";
import { mustNotBeExiting } from "../rules/conditions";
import { mustHaveExcess, reduction } from "../rules/withdrawalRequest";
import { positionOf, recordDrop, validatorAt } from "../state";
import type { Member, State, Withdrawal } from "../types";
import { getMaxEffectiveBalance, hasExecutionWithdrawalCredential, withdrawalAddressOf } from "../validators";

export function processWithdrawals(state: State): Withdrawal[] {
  const paid: Withdrawal[] = [];
  if (state.pendingPartialWithdrawals.length > 0) payPendingPartials(state, paid);
  if (state.validators.length > 0) sweep(state, paid);
  return paid;
}

/** What the sweep would pay now. */
export function sweepableBalance({ constants, epoch }: State, validator: Member): number {
  const { balance, effectiveBalance } = validator;
  if (validator.withdrawableEpoch <= epoch) return hasExecutionWithdrawalCredential(validator) ? balance : 0;
  const isFull = balance > effectiveBalance && effectiveBalance === getMaxEffectiveBalance(constants, validator);
  return isFull && hasExecutionWithdrawalCredential(validator) ? balance - effectiveBalance : 0;
}

function payPendingPartials(state: State, paid: Withdrawal[]): void {
  const { constants, pendingPartialWithdrawals: queue } = state;
  const limit = Math.min(
    constants.MAX_PENDING_PARTIALS_PER_WITHDRAWALS_SWEEP,
    constants.MAX_WITHDRAWALS_PER_PAYLOAD - 1,
  );
  for (let entry = queue[0]; entry && entry.withdrawableEpoch <= state.epoch && paid.length < limit; entry = queue[0]) {
    queue.shift();
    const validator = validatorAt(state, entry.validatorIndex);
    const origin = { kind: "withdrawal", pubkey: validator.pubkey, transactionHash: entry.transactionHash } as const;
    const refusal = mustNotBeExiting(validator) ?? mustHaveExcess(state, validator);
    if (refusal) {
      recordDrop(state, { ...refusal, reason: `when the partial withdrawal fell due, ${refusal.reason}` }, origin);
      continue;
    }
    const amount = Math.min(entry.amount, validator.balance - constants.MIN_ACTIVATION_BALANCE);
    const cut = reduction(state, validator, entry.amount, amount);
    if (cut) recordDrop(state, cut, origin);
    pay(state, validator, amount, paid);
  }
}

/** Moves the sweep on by so many listed validators. The gaps in the registry take it no time. */
export function moveSweep(state: State, count: number): void {
  const { validators } = state;
  const position = (positionOf(state, state.nextWithdrawalValidatorIndex) + count) % validators.length;
  state.nextWithdrawalValidatorIndex = validators[position]?.index ?? 0;
}

function sweep(state: State, paid: Withdrawal[]): void {
  const { MAX_VALIDATORS_PER_WITHDRAWALS_SWEEP: span, MAX_WITHDRAWALS_PER_PAYLOAD: limit } = state.constants;
  const { validators } = state;
  const { length } = validators;
  const start = positionOf(state, state.nextWithdrawalValidatorIndex);
  // Most blocks have nothing to pay, and need not look.
  const bound = state.sweptUnchanged >= length ? 0 : Math.min(length, span);
  let passed = 0;
  for (; passed < bound && paid.length < limit; passed++) {
    const validator = validators[(start + passed) % length] as Member;
    const amount = sweepableBalance(state, validator);
    if (amount > 0) pay(state, validator, amount, paid);
  }
  state.sweptUnchanged += passed;
  moveSweep(state, paid.length === limit ? passed : span);
}

function pay(state: State, validator: Member, amount: number, paid: Withdrawal[]): void {
  validator.balance -= amount;
  validator.withdrawn += amount;
  const address = withdrawalAddressOf(validator) as Address;
  paid.push({ index: state.nextWithdrawalIndex++, validatorIndex: validator.index, address, amount });
}
