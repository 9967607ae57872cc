import type { Address, Hex } from "viem";
import type { Validator, View } from "../types";
import { isActiveValidator, isExiting, statusOf, withdrawalAddressOf } from "../validators";
import { type DropCode, inEth, type Refusal, refuseIf } from "./Refusal";

// The conditions that several kinds of request share. Each gives the refusal if it fails.

export function unknownKey({ pendingDeposits }: View, pubkey: Hex, code: DropCode = "unknown_validator"): Refusal {
  const name = `${code === "unknown_target" ? "the target key" : "the key"} ${pubkey.slice(0, 12)}…`;
  const isPending = pendingDeposits.some((deposit) => deposit.pubkey === pubkey);
  return { code, reason: isPending ? `the deposit for ${name} is still pending` : `no validator has ${name}` };
}

export function mustBeOwnedBy(validator: Validator, source: Address): Refusal | undefined {
  const owner = withdrawalAddressOf(validator);
  if (owner === undefined) return noWithdrawalAddress(validator);
  const reason = `validator ${validator.index} withdraws to ${owner}, and the request came from ${source}`;
  return refuseIf(owner !== source, "wrong_source_address", reason);
}

export function noWithdrawalAddress({ index, withdrawalCredentials }: Validator): Refusal {
  const reason = `validator ${index} has ${withdrawalCredentials.slice(0, 4)} credentials, which name no address`;
  return { code: "no_withdrawal_address", reason };
}

export function mustBeActive(
  { epoch }: View,
  validator: Validator,
  code: DropCode = "not_active",
): Refusal | undefined {
  const reason = `validator ${validator.index} is ${statusOf(validator, epoch)}, not active`;
  return refuseIf(!isActiveValidator(validator, epoch), code, reason);
}

export function mustNotBeExiting(validator: Validator, code: DropCode = "already_exiting"): Refusal | undefined {
  const reason = `validator ${validator.index} already has its exit set for epoch ${validator.exitEpoch}`;
  return refuseIf(isExiting(validator), code, reason);
}

export function mustBeOldEnough({ epoch, constants }: View, validator: Validator): Refusal | undefined {
  const [age, required] = [epoch - validator.activationEpoch, constants.SHARD_COMMITTEE_PERIOD];
  const reason = `validator ${validator.index} has been active for ${age} of the ${required} epochs required`;
  return refuseIf(age < required, "too_young", reason);
}

export function mustHaveNothingPending(view: View, { index }: Validator): Refusal | undefined {
  const last = view.pendingPartialWithdrawals.findLast(({ validatorIndex }) => validatorIndex === index);
  if (last === undefined) return undefined;
  const amount = inEth(getPendingBalanceToWithdraw(view, index));
  return {
    code: "partial_withdrawal_pending",
    reason: `validator ${index} has a partial withdrawal of ${amount} pending until epoch ${last.withdrawableEpoch}`,
  };
}

export function getPendingBalanceToWithdraw({ pendingPartialWithdrawals }: View, index: number): number {
  return pendingPartialWithdrawals.reduce((sum, entry) => sum + (entry.validatorIndex === index ? entry.amount : 0), 0);
}
