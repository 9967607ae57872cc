import { initiateValidatorExit } from "../churn";
import { reward } from "../state";
import type { Member, State, Validator } from "../types";

export function isSlashableValidator(
  { slashed, activationEpoch, withdrawableEpoch }: Validator,
  epoch: number,
): boolean {
  return !slashed && activationEpoch <= epoch && epoch < withdrawableEpoch;
}

/** The reporter is of the background, so nobody listed is paid for it. */
export function slashValidator(state: State, validator: Member): void {
  const { epoch, constants } = state;
  if (!isSlashableValidator(validator, epoch)) return;
  initiateValidatorExit(state, validator);
  [validator.slashed, validator.slashedSlot] = [true, state.slot];
  validator.withdrawableEpoch = Math.max(validator.withdrawableEpoch, epoch + constants.EPOCHS_PER_SLASHINGS_VECTOR);
  state.slashings.push({ epoch, amount: validator.effectiveBalance });
  reward(validator, -Math.floor(validator.effectiveBalance / constants.MIN_SLASHING_PENALTY_QUOTIENT_ELECTRA));
}

/** The second penalty, halfway to the withdrawal, which grows with the stake that was slashed around that time. */
export function processSlashings(state: State): void {
  if (state.slashings.length === 0) return;
  const { epoch, constants, totalIncrements } = state;
  const { EPOCHS_PER_SLASHINGS_VECTOR: period, EFFECTIVE_BALANCE_INCREMENT: increment } = constants;
  const slashed = state.slashings.reduce((sum, entry) => sum + (entry.epoch > epoch - period ? entry.amount : 0), 0);
  const adjusted = slashed * constants.PROPORTIONAL_SLASHING_MULTIPLIER_BELLATRIX;
  const penaltyPerIncrement = Math.min(Math.floor(adjusted / totalIncrements), increment);
  for (const validator of state.validators) {
    if (validator.slashed && validator.withdrawableEpoch === epoch + Math.floor(period / 2))
      reward(validator, -penaltyPerIncrement * (validator.effectiveBalance / increment));
  }
}
