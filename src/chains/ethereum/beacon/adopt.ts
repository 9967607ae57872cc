import { renumbered } from "./config";
import { FAR_FUTURE_EPOCH } from "./constants";
import { addValidatorToRegistry, EMPTY_BLOCK, validatorAt } from "./state";
import { shiftEpochs } from "./transition";
import type { Adoption, Churn, State, StoredValidator } from "./types";
import { EPOCH_FIELDS, isActiveValidator, isExiting } from "./validators";

/** One step of an import. Whoever plans it has seen that the indices and keys are free. */
export function adopt(state: State, step: Adoption): void {
  switch (step.kind) {
    case "renumber":
      return renumber(state, step.epochs);
    case "adoptValidator":
      return adoptValidator(state, step.validator);
    case "adoptDeposit":
      return insert(state.pendingDeposits, step.deposit, ({ earliestEpoch = 0 }) => earliestEpoch);
    case "adoptPartialWithdrawal":
      return insert(state.pendingPartialWithdrawals, step.withdrawal, ({ withdrawableEpoch }) => withdrawableEpoch);
    case "adoptConsolidation":
      return insert(
        state.pendingConsolidations,
        step.consolidation,
        ({ sourceIndex }) => validatorAt(state, sourceIndex).exitEpoch,
      );
    case "adoptBounds":
      state.registrySize = Math.max(state.registrySize, step.registrySize);
      state.exitChurn = bookedUntil(state.exitChurn, step.exitEpoch);
      state.consolidationChurn = bookedUntil(state.consolidationChurn, step.consolidationEpoch);
      return;
    default:
      throw new TypeError(`Unknown operation ${String((step as { kind: unknown }).kind)}`);
  }
}

/** Gives the present, and everything that is dated, a later number. No time passes, and no age or wait changes. */
function renumber(state: State, epochs: number): void {
  const slots = epochs * state.constants.SLOTS_PER_EPOCH;
  shiftEpochs(state, epochs);
  state.config = renumbered(state.config, epochs);
  state.block = EMPTY_BLOCK;
  for (const validator of state.validators) {
    for (const field of EPOCH_FIELDS) validator[field] += epochs;
    validator.addedSlot += slots;
    if (validator.exitSetSlot !== undefined) validator.exitSetSlot += slots;
    if (validator.slashedSlot !== undefined) validator.slashedSlot += slots;
    if (validator.emptiedEpoch !== undefined) validator.emptiedEpoch += epochs;
  }
  state.pendingDeposits = state.pendingDeposits.map((deposit) => ({
    ...deposit,
    // Slot 0 marks a validator's own excess, which waits for no finality.
    slot: deposit.slot && deposit.slot + slots,
    earliestEpoch: deposit.earliestEpoch === undefined ? undefined : deposit.earliestEpoch + epochs,
  }));
  state.pendingPartialWithdrawals = state.pendingPartialWithdrawals.map((entry) => ({
    ...entry,
    withdrawableEpoch: entry.withdrawableEpoch + epochs,
  }));
  state.slashings = state.slashings.map((entry) => ({ ...entry, epoch: entry.epoch + epochs }));
  for (const churn of ["exitChurn", "consolidationChurn"] as const)
    state[churn] = { ...state[churn], earliestEpoch: state[churn].earliestEpoch + epochs };
}

function adoptValidator(state: State, stored: StoredValidator): void {
  const { pubkey, withdrawalCredentials, balance, index, effectiveBalance, slashed } = stored;
  const validator = addValidatorToRegistry(state, pubkey, withdrawalCredentials, balance, index);
  for (const field of EPOCH_FIELDS) validator[field] = stored[field] ?? FAR_FUTURE_EPOCH;
  [validator.effectiveBalance, validator.slashed] = [effectiveBalance, slashed];
  validator.attestedLastEpoch = isActiveValidator(validator, state.epoch - 1);
  if (isExiting(validator)) validator.exitSetSlot = state.slot;
  if (effectiveBalance === 0) validator.emptiedEpoch = state.epoch;
  if (!slashed) return;
  validator.slashedSlot = state.slot;
  const epoch = validator.withdrawableEpoch - state.constants.EPOCHS_PER_SLASHINGS_VECTOR;
  state.slashings.push({ epoch, amount: effectiveBalance });
}

/** Behind all that are due no later. */
function insert<Entry>(queue: Entry[], entry: Entry, dueOf: (entry: Entry) => number): void {
  queue.splice(queue.findLastIndex((other) => dueOf(other) <= dueOf(entry)) + 1, 0, entry);
}

function bookedUntil(churn: Churn, epoch: number): Churn {
  return epoch > churn.earliestEpoch ? { earliestEpoch: epoch, balanceToConsume: 0 } : churn;
}
