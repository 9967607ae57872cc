import type { Validator, View, WithdrawalRequest } from "../types";
import { hasCompoundingWithdrawalCredential } from "../validators";
import * as conditions from "./conditions";
import { inEth, type Refusal, refuseIf } from "./Refusal";

type Request = Omit<WithdrawalRequest, "kind">;

/** EIP-7002, in the specification's order. */
export function refuseWithdrawalRequest(view: View, { source, pubkey, amount }: Request): Refusal | undefined {
  const isPartial = amount !== "0";
  const limit = view.constants.PENDING_PARTIAL_WITHDRAWALS_LIMIT;
  if (isPartial && view.pendingPartialWithdrawals.length >= limit)
    return { code: "partial_queue_full", reason: `the queue of partial withdrawals is full, at ${limit}` };
  const validator = view.byPubkey.get(pubkey);
  if (validator === undefined) return conditions.unknownKey(view, pubkey);
  return (
    conditions.mustBeOwnedBy(validator, source) ??
    conditions.mustBeActive(view, validator) ??
    conditions.mustNotBeExiting(validator) ??
    conditions.mustBeOldEnough(view, validator) ??
    (isPartial
      ? (mustCompound(validator) ?? mustHaveExcess(view, validator, pendingOf(view, validator)))
      : conditions.mustHaveNothingPending(view, validator))
  );
}

/** What an accepted partial withdrawal is cut down to. */
export function grantedAmount(view: View, validator: Validator, asked: number): number {
  return Math.min(asked, validator.balance - view.constants.MIN_ACTIVATION_BALANCE - pendingOf(view, validator));
}

export function reduction({ constants }: View, { index }: Validator, asked: number, got: number): Refusal | undefined {
  const kept = inEth(constants.MIN_ACTIVATION_BALANCE);
  const reason = `validator ${index} must keep ${kept}, so it gives ${inEth(got)} of the ${inEth(asked)} asked for`;
  return refuseIf(got < asked, "amount_reduced", reason);
}

/** Checked again when the withdrawal falls due. */
export function mustHaveExcess({ constants }: View, validator: Validator, pending = 0): Refusal | undefined {
  const { index, balance, effectiveBalance } = validator;
  const least = constants.MIN_ACTIVATION_BALANCE;
  const promised = pending > 0 ? ` and the ${inEth(pending)} that is pending` : "";
  return (
    refuseIf(
      effectiveBalance < least,
      "effective_balance_too_low",
      `validator ${index} has an effective balance of ${inEth(effectiveBalance)}, below ${inEth(least)}`,
    ) ??
    refuseIf(
      balance <= least + pending,
      "no_excess_balance",
      `validator ${index} has ${inEth(balance)}, nothing above the ${inEth(least)} that it must keep${promised}`,
    )
  );
}

function mustCompound(validator: Validator): Refusal | undefined {
  const reason = `validator ${validator.index} has 0x01 credentials, and a partial withdrawal needs 0x02`;
  return refuseIf(!hasCompoundingWithdrawalCredential(validator), "not_compounding", reason);
}

function pendingOf(view: View, { index }: Validator): number {
  return conditions.getPendingBalanceToWithdraw(view, index);
}
