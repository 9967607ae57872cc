import type { Finality, Member, State } from "../types";
import { isActiveValidator } from "../validators";

/** Unslashed attesting stake, in increments. The background always attests. */
export interface Participation {
  previous: number;
  current: number;
}

export function attestsIn(validator: Member, epoch: number): boolean {
  return !validator.isOffline && isActiveValidator(validator, epoch);
}

export function getParticipation({ validators, epoch, config, constants }: State): Participation {
  let [previous, current] = [config.backgroundIncrements, config.backgroundIncrements];
  for (const validator of validators) {
    if (validator.slashed) continue;
    const increments = validator.effectiveBalance / constants.EFFECTIVE_BALANCE_INCREMENT;
    if (validator.attestedLastEpoch) previous += increments;
    if (attestsIn(validator, epoch)) current += increments;
  }
  return { previous: Math.max(1, previous), current: Math.max(1, current) };
}

/** The checkpoints after the current epoch's end. */
export function weighJustificationAndFinalization(state: State, { previous, current }: Participation): Finality {
  const { epoch, finality: old, totalIncrements } = state;
  if (epoch <= 1) return old;
  let [bits, justified, finalized] = [
    (old.justificationBits << 1) & 0b1111,
    old.currentJustifiedEpoch,
    old.finalizedEpoch,
  ];
  if (previous * 3 >= totalIncrements * 2) [bits, justified] = [bits | 0b10, epoch - 1];
  if (current * 3 >= totalIncrements * 2) [bits, justified] = [bits | 0b01, epoch];

  const finalize = (mask: number, source: number, distance: number): void => {
    if ((bits & mask) === mask && source + distance === epoch) finalized = source;
  };
  finalize(0b1110, old.previousJustifiedEpoch, 3);
  finalize(0b0110, old.previousJustifiedEpoch, 2);
  finalize(0b0111, old.currentJustifiedEpoch, 2);
  finalize(0b0011, old.currentJustifiedEpoch, 1);
  return {
    justificationBits: bits,
    previousJustifiedEpoch: old.currentJustifiedEpoch,
    currentJustifiedEpoch: justified,
    finalizedEpoch: finalized,
  };
}
