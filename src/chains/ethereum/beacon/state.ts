import type { Hex } from "viem";
import type { Config } from "./config";
import { FAR_FUTURE_EPOCH } from "./constants";
import type { Refusal } from "./rules/Refusal";
import type { Block, Dropped, Member, Operations, State } from "./types";
import { effectiveBalanceFor, isActiveValidator } from "./validators";

export const EMPTY_BLOCK: Block = { withdrawals: [] };

export function genesisState(config: Config): State {
  const state: State = {
    config,
    constants: config.constants,
    slot: 0,
    epoch: 0,
    block: EMPTY_BLOCK,
    pool: copyOperations(),
    finality: { justificationBits: 0, previousJustifiedEpoch: 0, currentJustifiedEpoch: 0, finalizedEpoch: 0 },
    validators: [],
    registrySize: 0,
    byPubkey: new Map(),
    totalIncrements: 0,
    listedIncrements: 0,
    baseRewardPerIncrement: 0,
    operators: new Map(),
    pendingDeposits: [],
    pendingPartialWithdrawals: [],
    pendingConsolidations: [],
    depositBalanceToConsume: 0,
    exitChurn: { earliestEpoch: 0, balanceToConsume: 0 },
    consolidationChurn: { earliestEpoch: 0, balanceToConsume: 0 },
    slashings: [],
    nextWithdrawalIndex: 0,
    nextWithdrawalValidatorIndex: 0,
    sweptUnchanged: 0,
    syncCommittee: [],
    nextProposal: undefined,
    dropped: [],
  };
  countActiveBalance(state);
  return state;
}

export function copyState(state: State): State {
  const validators = state.validators.map((validator) => ({ ...validator }));
  return {
    ...state,
    pool: copyOperations(state.pool),
    validators,
    byPubkey: new Map(validators.map((validator) => [validator.pubkey, validator])),
    operators: new Map(state.operators),
    pendingDeposits: [...state.pendingDeposits],
    pendingPartialWithdrawals: [...state.pendingPartialWithdrawals],
    pendingConsolidations: [...state.pendingConsolidations],
    slashings: [...state.slashings],
    dropped: [...state.dropped],
  };
}

export function copyOperations(from?: Operations): Operations {
  return {
    exit: [...(from?.exit ?? [])],
    blsChange: [...(from?.blsChange ?? [])],
    deposit: [...(from?.deposit ?? [])],
    withdrawal: [...(from?.withdrawal ?? [])],
    consolidation: [...(from?.consolidation ?? [])],
  };
}

export function isEmpty({ exit, blsChange, deposit, withdrawal, consolidation }: Operations): boolean {
  return exit.length + blsChange.length + deposit.length + withdrawal.length + consolidation.length === 0;
}

/** Where in `validators` the one with this index is, or would go. */
export function positionOf({ validators }: State, index: number): number {
  if (index < validators.length && validators[index]?.index === index) return index;
  let [low, high] = [0, validators.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((validators[middle] as Member).index < index) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function memberAt(state: State, index: number): Member | undefined {
  const validator = state.validators[positionOf(state, index)];
  return validator?.index === index ? validator : undefined;
}

export function validatorAt(state: State, index: number): Member {
  const validator = memberAt(state, index);
  if (validator === undefined) throw new RangeError(`There is no validator ${index}`);
  return validator;
}

export function addValidatorToRegistry(
  state: State,
  pubkey: Hex,
  withdrawalCredentials: Hex,
  balance: number,
  index = state.registrySize,
): Member {
  const validator: Member = {
    index,
    pubkey,
    withdrawalCredentials,
    balance,
    effectiveBalance: effectiveBalanceFor(state.constants, { withdrawalCredentials, balance }),
    slashed: false,
    activationEligibilityEpoch: FAR_FUTURE_EPOCH,
    activationEpoch: FAR_FUTURE_EPOCH,
    exitEpoch: FAR_FUTURE_EPOCH,
    withdrawableEpoch: FAR_FUTURE_EPOCH,
    isOffline: false,
    attestedLastEpoch: false,
    inactivityScore: 0,
    rewards: 0,
    withdrawn: 0,
    tips: 0,
    addedSlot: state.slot,
    exitSetSlot: undefined,
    slashedSlot: undefined,
    emptiedEpoch: undefined,
  };
  state.validators.splice(positionOf(state, index), 0, validator);
  state.registrySize = Math.max(state.registrySize, index + 1);
  state.byPubkey.set(pubkey, validator);
  return validator;
}

/** A penalty if negative. */
export function reward(validator: Member, amount: number): void {
  const change = Math.max(amount, -validator.balance);
  validator.balance += change;
  validator.rewards += change;
}

/** Effective balances change only between epochs, so this holds for a whole epoch. */
export function countActiveBalance(state: State): void {
  const { EFFECTIVE_BALANCE_INCREMENT: increment, BASE_REWARD_FACTOR } = state.constants;
  let listed = 0;
  for (const validator of state.validators)
    if (isActiveValidator(validator, state.epoch)) listed += validator.effectiveBalance / increment;
  state.listedIncrements = listed;

  const total = Math.max(1, listed + state.config.backgroundIncrements);
  if (total === state.totalIncrements) return;
  state.totalIncrements = total;
  const root = integerSquareRoot(BigInt(total) * BigInt(increment));
  state.baseRewardPerIncrement = Math.floor((increment * BASE_REWARD_FACTOR) / root);
}

export function recordDrop(
  state: State,
  refusal: Refusal,
  { kind, pubkey, transactionHash }: Pick<Dropped, "kind" | "pubkey" | "transactionHash">,
): void {
  state.dropped.push({ kind, ...refusal, pubkey, transactionHash, slot: state.slot, epoch: state.epoch });
}

function integerSquareRoot(value: bigint): number {
  let root = BigInt(Math.floor(Math.sqrt(Number(value)))) + 1n;
  while (root * root > value) root--;
  return Number(root);
}
