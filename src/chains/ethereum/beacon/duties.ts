import { WEIGHT_DENOMINATOR } from "./constants";
import { reward, validatorAt } from "./state";
import type { Block, Member, State } from "./types";
import { isActiveValidator } from "./validators";

// Proposers and sync committees are drawn by stake, the background's included. A fixed hash stands in for the RANDAO.

const [PROPOSER_SALT, SYNC_SALT] = [1, 2];

/** Pays the slot's proposer if it is listed. The background takes the turn of one that cannot. */
export function processProposer(state: State): Pick<Block, "proposerIndex" | "tips"> | undefined {
  const { nextProposal } = state;
  state.nextProposal = undefined;
  const proposer = nextProposal
    ? validatorAt(state, nextProposal.validatorIndex)
    : draw(state, state.slot, PROPOSER_SALT);
  if (proposer === undefined || !canPropose(proposer, state.epoch)) return undefined;

  reward(proposer, getProposerReward(state));
  state.sweptUnchanged = 0;
  const address = state.operators.get(proposer.pubkey)?.feeRecipient;
  if (address === undefined) return { proposerIndex: proposer.index };
  const amount = nextProposal?.tips ?? state.config.tips;
  proposer.tips += amount;
  return { proposerIndex: proposer.index, tips: { address, amount } };
}

export function canPropose(validator: Member, epoch: number): boolean {
  return isActiveValidator(validator, epoch) && !validator.isOffline && !validator.slashed;
}

/** For a whole epoch at its end, where the chain pays slot by slot. A seat earns to the period's end, even after exit. */
export function processSyncRewards(state: State): void {
  if (state.syncCommittee.length === 0) return;
  const amount = getSyncParticipantReward(state) * state.constants.SLOTS_PER_EPOCH;
  for (const index of state.syncCommittee) {
    const validator = validatorAt(state, index);
    reward(validator, validator.isOffline ? -amount : amount);
  }
}

export function processSyncCommitteeUpdates(state: State): void {
  const { SYNC_COMMITTEE_SIZE: size, EPOCHS_PER_SYNC_COMMITTEE_PERIOD: period } = state.constants;
  if (state.epoch % period !== 0) return;
  const first = (state.epoch / period) * size;
  const seats = Array.from({ length: size }, (_, seat) => draw(state, first + seat, SYNC_SALT));
  state.syncCommittee = seats.flatMap((validator) => validator?.index ?? []);
}

export function getSyncParticipantReward({ constants, baseRewardPerIncrement, totalIncrements }: State): number {
  const perEpoch = (baseRewardPerIncrement * totalIncrements * constants.SYNC_REWARD_WEIGHT) / WEIGHT_DENOMINATOR;
  return Math.floor(perEpoch / constants.SLOTS_PER_EPOCH / constants.SYNC_COMMITTEE_SIZE);
}

/** For a full block: one slot's share of the attestations, and every sync signature. */
export function getProposerReward(state: State): number {
  const { constants, baseRewardPerIncrement, totalIncrements } = state;
  const share = (amount: number): number =>
    Math.floor((amount * constants.PROPOSER_WEIGHT) / (WEIGHT_DENOMINATOR - constants.PROPOSER_WEIGHT));
  const weight = constants.TIMELY_SOURCE_WEIGHT + constants.TIMELY_TARGET_WEIGHT + constants.TIMELY_HEAD_WEIGHT;
  const attested = (baseRewardPerIncrement * totalIncrements * weight) / WEIGHT_DENOMINATOR / constants.SLOTS_PER_EPOCH;
  return share(attested) + share(getSyncParticipantReward(state)) * constants.SYNC_COMMITTEE_SIZE;
}

function draw(state: State, turn: number, salt: number): Member | undefined {
  const ticket = Math.floor((scramble(scramble(turn) + salt) / 2 ** 32) * state.totalIncrements);
  if (ticket >= state.listedIncrements) return undefined;
  let rest = ticket * state.constants.EFFECTIVE_BALANCE_INCREMENT;
  for (const validator of state.validators)
    if (isActiveValidator(validator, state.epoch) && (rest -= validator.effectiveBalance) < 0) return validator;
  return undefined;
}

/** Three rounds of multiplying by the 32-bit golden ratio and folding the halves. */
function scramble(value: number): number {
  for (let round = 0; round < 3; round++) value = Math.imul(value ^ (value >>> 16), 0x9e3779b1) + 1;
  return value >>> 0;
}
