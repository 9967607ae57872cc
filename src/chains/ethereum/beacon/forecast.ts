import type { Hex } from "viem";
import { noWithdrawalAddress } from "./rules/conditions";
import { inEth } from "./rules/Refusal";
import { copyState, isEmpty } from "./state";
import { processSlots } from "./transition";
import type { Member, State } from "./types";
import { hasExecutionWithdrawalCredential, isExiting, STATUSES, type StatusFilter, statusOf } from "./validators";

/** A little over a year. */
const MAX_FORECAST_EPOCHS = 100_000;

/** The first slot in which a key has a status if nothing more is sent, or why there is none. */
export function forecast(from: State, pubkey: Hex, wanted: StatusFilter): { slot: number } | { reason: string } {
  const state = copyState(from);
  const { SLOTS_PER_EPOCH } = state.constants;
  while (state.epoch <= from.epoch + MAX_FORECAST_EPOCHS) {
    const validator = state.byPubkey.get(pubkey);
    const status = validator && statusOf(validator, state.epoch);
    const isThere = status?.startsWith(wanted) === true;
    const isStillOwed = status === "withdrawal_done" && validator?.balance !== 0 && canBePaid(validator);
    if (isThere && !isStillOwed) return { slot: state.slot };

    const isQuiet = isEmpty(state.pool) && !isThere;
    const reason = isQuiet ? (validator ? obstacle(state, validator, wanted) : absence(state, pubkey)) : undefined;
    if (reason !== undefined) return { reason: reason + lastDrop(from, state, pubkey) };
    processSlots(state, isQuiet ? (state.epoch + 1) * SLOTS_PER_EPOCH : state.slot + 1);
  }
  const stall = state.epoch - state.finality.finalizedEpoch > 2 ? ", as the chain does not finalize" : "";
  return { reason: `it does not come within ${MAX_FORECAST_EPOCHS} epochs${stall}` };
}

function absence(state: State, pubkey: Hex): string | undefined {
  return hasPendingDeposit(state, pubkey) ? undefined : "no validator has this key, and no deposit for it is pending";
}

function obstacle(state: State, validator: Member, wanted: StatusFilter): string | undefined {
  const status = statusOf(validator, state.epoch);
  const [now, goal] = [STATUSES.indexOf(status), STATUSES.findIndex((each) => each.startsWith(wanted))];
  const { MIN_ACTIVATION_BALANCE: least, EJECTION_BALANCE } = state.constants;

  if (wanted.endsWith("_slashed") && !validator.slashed) return "it has not been slashed";
  if (now > goal) return `it is ${status} at epoch ${state.epoch}, which comes later`;
  if (status === "pending_initialized" && validator.effectiveBalance < least) {
    if (hasPendingDeposit(state, validator.pubkey)) return undefined;
    const stuck = validator.balance >= least ? ", as an effective balance rises only on a gain of over 1.25 ETH" : "";
    return `with a balance of ${inEth(validator.balance)} it counts ${inEth(validator.effectiveBalance)} of the ${inEth(least)} required${stuck}`;
  }
  if (status === "active_ongoing" && !isExiting(validator)) {
    // Without finality an offline validator leaks, and is ejected within weeks.
    const mayLeak = validator.isOffline && state.config.backgroundIncrements * 3 < state.totalIncrements * 2;
    return mayLeak || validator.effectiveBalance <= EJECTION_BALANCE ? undefined : "nothing has made it exit";
  }
  const isUnpaid = status === "withdrawal_possible" && validator.balance > 0 && !canBePaid(validator);
  return isUnpaid ? noWithdrawalAddress(validator).reason : undefined;
}

function canBePaid(validator: Member | undefined): boolean {
  return validator !== undefined && hasExecutionWithdrawalCredential(validator);
}

function hasPendingDeposit({ pendingDeposits }: State, pubkey: Hex): boolean {
  return pendingDeposits.some((deposit) => deposit.pubkey === pubkey);
}

function lastDrop(from: State, { dropped }: State, pubkey: Hex): string {
  const drop = dropped.findLast((each) => each.pubkey === pubkey);
  if (drop === undefined) return "";
  return `. In epoch ${drop.epoch} consensus ${from.dropped.includes(drop) ? "ignored" : "will ignore"} this: ${drop.reason}`;
}
