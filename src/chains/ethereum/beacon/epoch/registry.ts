import { computeActivationExitEpoch, initiateValidatorExit } from "../churn";
import { FAR_FUTURE_EPOCH } from "../constants";
import type { State } from "../types";
import { effectiveBalanceFor, isActiveValidator } from "../validators";

export function processRegistryUpdates(state: State): void {
  const { epoch, constants, finality } = state;
  for (const validator of state.validators) {
    const { activationEligibilityEpoch: eligibleFrom, activationEpoch, effectiveBalance } = validator;
    if (eligibleFrom === FAR_FUTURE_EPOCH && effectiveBalance >= constants.MIN_ACTIVATION_BALANCE)
      validator.activationEligibilityEpoch = epoch + 1;
    else if (effectiveBalance <= constants.EJECTION_BALANCE && isActiveValidator(validator, epoch))
      initiateValidatorExit(state, validator);
    else if (activationEpoch === FAR_FUTURE_EPOCH && eligibleFrom <= finality.finalizedEpoch)
      validator.activationEpoch = computeActivationExitEpoch(state);
  }
}

export function processEffectiveBalanceUpdates({ validators, constants, epoch }: State): void {
  const step = Math.floor(constants.EFFECTIVE_BALANCE_INCREMENT / constants.HYSTERESIS_QUOTIENT);
  const [down, up] = [step * constants.HYSTERESIS_DOWNWARD_MULTIPLIER, step * constants.HYSTERESIS_UPWARD_MULTIPLIER];
  for (const validator of validators) {
    const { balance, effectiveBalance } = validator;
    if (balance + down < effectiveBalance || balance > effectiveBalance + up)
      validator.effectiveBalance = effectiveBalanceFor(constants, validator);
    if (validator.effectiveBalance === 0 && effectiveBalance !== 0) validator.emptiedEpoch = epoch + 1;
  }
}
