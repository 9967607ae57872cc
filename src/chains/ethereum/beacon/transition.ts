import { processOperations, pruneExits } from "./block/operations";
import { processSlashings } from "./block/slashing";
import { moveSweep, processWithdrawals, sweepableBalance } from "./block/withdrawals";
import { FAR_FUTURE_EPOCH } from "./constants";
import { processProposer, processSyncCommitteeUpdates, processSyncRewards } from "./duties";
import { attestsIn, getParticipation, weighJustificationAndFinalization } from "./epoch/finality";
import { processPendingConsolidations, processPendingDeposits } from "./epoch/queues";
import { processEffectiveBalanceUpdates, processRegistryUpdates } from "./epoch/registry";
import { processRewardsAndPenalties } from "./epoch/rewards";
import { countActiveBalance, EMPTY_BLOCK, isEmpty } from "./state";
import type { Member, State } from "./types";

/** Sees the state after each block that pays something or that a listed validator proposed. */
export type Observer = (state: State) => void;

/** With a block in every slot. */
export function processSlots(state: State, slot: number, observer?: Observer): void {
  const { SLOTS_PER_EPOCH } = state.constants;
  while (state.slot < slot) {
    if ((state.slot + 1) % SLOTS_PER_EPOCH === 0) {
      processEpoch(state);
      const epochs = Math.floor(slot / SLOTS_PER_EPOCH) - state.epoch;
      if (epochs > 0 && isDormant(state)) skipDormantEpochs(state, epochs);
    }
    state.slot++;
    processBlock(state, observer);
  }
}

/** Whether time alone can change no validator and pay nothing. */
export function isAtRest(state: State): boolean {
  const isDone = (validator: Member): boolean =>
    validator.activationEligibilityEpoch === FAR_FUTURE_EPOCH
      ? validator.effectiveBalance < state.constants.MIN_ACTIVATION_BALANCE
      : validator.withdrawableEpoch < state.epoch;
  return (
    state.validators.every((validator) => isDone(validator) && sweepableBalance(state, validator) === 0) &&
    [state.pendingDeposits, state.pendingPartialWithdrawals, state.pendingConsolidations, state.syncCommittee].every(
      ({ length }) => length === 0,
    ) &&
    isEmpty(state.pool)
  );
}

/** Moves the clock and the checkpoints, and nothing else. */
export function shiftEpochs(state: State, epochs: number): void {
  const { finality } = state;
  state.epoch += epochs;
  state.slot += epochs * state.constants.SLOTS_PER_EPOCH;
  state.finality = {
    ...finality,
    previousJustifiedEpoch: finality.previousJustifiedEpoch + epochs,
    currentJustifiedEpoch: finality.currentJustifiedEpoch + epochs,
    finalizedEpoch: finality.finalizedEpoch + epochs,
  };
}

function processBlock(state: State, observer?: Observer): void {
  const withdrawals = processWithdrawals(state);
  const proposal = processProposer(state);
  const hasPaid = withdrawals.length > 0 || proposal !== undefined;
  state.block = hasPaid ? { withdrawals, ...proposal } : EMPTY_BLOCK;
  if (state.pool.exit.length > 0) pruneExits(state);
  processOperations(state, true);
  if (hasPaid) observer?.(state);
}

function processEpoch(state: State): void {
  processSyncRewards(state);
  const participation = getParticipation(state);
  state.finality = weighJustificationAndFinalization(state, participation);
  processRewardsAndPenalties(state, participation);
  processRegistryUpdates(state);
  processSlashings(state);
  processPendingDeposits(state);
  processPendingConsolidations(state);
  processEffectiveBalanceUpdates(state);
  for (const validator of state.validators) validator.attestedLastEpoch = attestsIn(validator, state.epoch);

  state.epoch++;
  state.sweptUnchanged = 0;
  countActiveBalance(state);
  processSyncCommitteeUpdates(state);
}

function isDormant(state: State): boolean {
  const { justificationBits, finalizedEpoch } = state.finality;
  return justificationBits === 0b1111 && finalizedEpoch === state.epoch - 2 && isAtRest(state);
}

function skipDormantEpochs(state: State, epochs: number): void {
  const { SLOTS_PER_EPOCH, MAX_VALIDATORS_PER_WITHDRAWALS_SWEEP } = state.constants;
  const moved = BigInt(epochs * SLOTS_PER_EPOCH) * BigInt(MAX_VALIDATORS_PER_WITHDRAWALS_SWEEP);
  moveSweep(state, Number(moved % BigInt(state.validators.length || 1)));
  shiftEpochs(state, epochs);
}
