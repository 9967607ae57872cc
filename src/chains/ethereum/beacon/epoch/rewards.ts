import { WEIGHT_DENOMINATOR } from "../constants";
import { reward } from "../state";
import type { Finality, Member, State } from "../types";
import { isActiveValidator } from "../validators";
import type { Participation } from "./finality";

/** Penalties are negative. */
export interface AttestationRewards {
  source: number;
  target: number;
  head: number;
  inactivity: number;
}

/** Prices the previous epoch's attestations, at the end of the current one. */
export class AttestationPrices {
  private readonly isLeaking: boolean;
  private readonly ideal = new Map<number, AttestationRewards>();

  /** @param finality As it is once this epoch has been weighed. */
  constructor(
    private readonly state: State,
    private readonly participation: Participation,
    finality: Finality,
  ) {
    this.isLeaking = state.epoch - 1 - finality.finalizedEpoch > state.constants.MIN_EPOCHS_TO_INACTIVITY_PENALTY;
  }

  isEligible(validator: Member): boolean {
    const { epoch } = this.state;
    return isActiveValidator(validator, epoch - 1) || (validator.slashed && epoch < validator.withdrawableEpoch);
  }

  nextInactivityScore(validator: Member): number {
    const { INACTIVITY_SCORE_BIAS, INACTIVITY_SCORE_RECOVERY_RATE } = this.state.constants;
    const score = validator.inactivityScore + (hasAttested(validator) ? -1 : INACTIVITY_SCORE_BIAS);
    return Math.max(0, score - (this.isLeaking ? 0 : INACTIVITY_SCORE_RECOVERY_RATE));
  }

  of(validator: Member): AttestationRewards {
    if (hasAttested(validator)) return this.idealFor(validator.effectiveBalance);
    const { constants } = this.state;
    const base = this.baseReward(validator.effectiveBalance);
    const penalty = (weight: number): number => 0 - Math.floor((base * weight) / WEIGHT_DENOMINATOR);
    const leaked =
      (BigInt(validator.effectiveBalance) * BigInt(this.nextInactivityScore(validator))) /
      BigInt(constants.INACTIVITY_SCORE_BIAS * constants.INACTIVITY_PENALTY_QUOTIENT_BELLATRIX);
    const [source, target] = [penalty(constants.TIMELY_SOURCE_WEIGHT), penalty(constants.TIMELY_TARGET_WEIGHT)];
    return { source, target, head: 0, inactivity: Number(-leaked) };
  }

  idealFor(effectiveBalance: number): AttestationRewards {
    const { constants, totalIncrements } = this.state;
    const key = effectiveBalance / constants.EFFECTIVE_BALANCE_INCREMENT;
    const known = this.ideal.get(key);
    if (known) return known;
    const base = this.isLeaking ? 0 : this.baseReward(effectiveBalance);
    const flag = (weight: number): number =>
      Math.floor((base * weight * this.participation.previous) / (totalIncrements * WEIGHT_DENOMINATOR));
    const rewards = {
      source: flag(constants.TIMELY_SOURCE_WEIGHT),
      target: flag(constants.TIMELY_TARGET_WEIGHT),
      head: flag(constants.TIMELY_HEAD_WEIGHT),
      inactivity: 0,
    };
    this.ideal.set(key, rewards);
    return rewards;
  }

  private baseReward(effectiveBalance: number): number {
    return (effectiveBalance / this.state.constants.EFFECTIVE_BALANCE_INCREMENT) * this.state.baseRewardPerIncrement;
  }
}

/** With the inactivity updates, which the specification makes just before. */
export function processRewardsAndPenalties(state: State, participation: Participation): void {
  if (state.epoch === 0) return;
  const prices = new AttestationPrices(state, participation, state.finality);
  for (const validator of state.validators) {
    if (!prices.isEligible(validator)) continue;
    const { source, target, head, inactivity } = prices.of(validator);
    validator.inactivityScore = prices.nextInactivityScore(validator);
    reward(validator, source + target + head + inactivity);
  }
}

function hasAttested({ attestedLastEpoch, slashed }: Member): boolean {
  return attestedLastEpoch && !slashed;
}
