import type { Churn, Member, State, View } from "./types";
import { isExiting } from "./validators";

type Stake = Pick<View, "constants" | "totalIncrements">;

export function computeActivationExitEpoch({ epoch, constants }: View): number {
  return epoch + 1 + constants.MAX_SEED_LOOKAHEAD;
}

export function getActivationExitChurnLimit(view: Stake): number {
  return Math.min(view.constants.MAX_PER_EPOCH_ACTIVATION_EXIT_CHURN_LIMIT, getBalanceChurnLimit(view));
}

export function getConsolidationChurnLimit(view: Stake): number {
  return getBalanceChurnLimit(view) - getActivationExitChurnLimit(view);
}

export function computeExitEpochAndUpdateChurn(state: State, amount: number): number {
  state.exitChurn = book(state, state.exitChurn, getActivationExitChurnLimit(state), amount);
  return state.exitChurn.earliestEpoch;
}

export function computeConsolidationEpochAndUpdateChurn(state: State, amount: number): number {
  state.consolidationChurn = book(state, state.consolidationChurn, getConsolidationChurnLimit(state), amount);
  return state.consolidationChurn.earliestEpoch;
}

export function initiateValidatorExit(state: State, validator: Member): void {
  if (!isExiting(validator))
    setExitEpoch(state, validator, computeExitEpochAndUpdateChurn(state, validator.effectiveBalance));
}

export function setExitEpoch({ constants, slot }: State, validator: Member, epoch: number): void {
  validator.exitSetSlot = slot;
  validator.exitEpoch = epoch;
  validator.withdrawableEpoch = epoch + constants.MIN_VALIDATOR_WITHDRAWABILITY_DELAY;
}

function getBalanceChurnLimit({ constants, totalIncrements }: Stake): number {
  const { EFFECTIVE_BALANCE_INCREMENT: increment, MIN_PER_EPOCH_CHURN_LIMIT_ELECTRA: least } = constants;
  return increment * Math.floor(Math.max(least / increment, totalIncrements / constants.CHURN_LIMIT_QUOTIENT));
}

function book(view: View, churn: Churn, limit: number, amount: number): Churn {
  const earliest = Math.max(churn.earliestEpoch, computeActivationExitEpoch(view));
  const budget = earliest > churn.earliestEpoch ? limit : churn.balanceToConsume;
  const extraEpochs = amount > budget ? Math.ceil((amount - budget) / limit) : 0;
  return { earliestEpoch: earliest + extraEpochs, balanceToConsume: budget + extraEpochs * limit - amount };
}
