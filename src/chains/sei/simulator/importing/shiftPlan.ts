import type { Plan } from "./planImport";

/** How far this network is ahead of the block that was read. Either may be negative. */
export interface Lead {
  seconds: number;
  blocks: number;
}

/** Keeps each remaining wait, and each age in blocks. What would fall before 0 is put at 0. */
export function shiftPlan(plan: Plan, { seconds, blocks }: Lead): Plan {
  // The chain has 0 for what never happened.
  const shift = (value: number | bigint, by: number): number =>
    Number(value) === 0 ? 0 : Math.max(0, Number(value) + by);
  return {
    ...plan,
    validators: plan.validators.map(({ standing, profile, ...rest }) => ({
      ...rest,
      standing: {
        ...standing,
        unbondingHeight: shift(standing.unbondingHeight, blocks),
        unbondingTime: shift(standing.unbondingTime, seconds),
      },
      profile: { ...profile, updatedAt: BigInt(shift(profile.updatedAt, seconds)) },
    })),
    entries: plan.entries.map((entry) => ({
      ...entry,
      height: BigInt(shift(entry.height, blocks)),
      completionTime: shift(entry.completionTime, seconds),
    })),
  };
}
