import { blsCredentials, bytes } from "../roots";
import type { BlsChange, Validator, View } from "../types";
import * as conditions from "./conditions";
import { type Refusal, refuseIf } from "./Refusal";

// Everything but the signatures, which are checked once, on the way into the pool.

export function refuseVoluntaryExit(view: View, validator: Validator, messageEpoch: number): Refusal | undefined {
  return (
    conditions.mustBeActive(view, validator) ??
    conditions.mustNotBeExiting(validator) ??
    refuseIf(
      messageEpoch > view.epoch,
      "future_epoch",
      `the message is valid from epoch ${messageEpoch}, and it is epoch ${view.epoch}`,
    ) ??
    conditions.mustBeOldEnough(view, validator) ??
    conditions.mustHaveNothingPending(view, validator)
  );
}

export function refuseBlsChange({ index, withdrawalCredentials }: Validator, change: BlsChange): Refusal | undefined {
  const prefix = withdrawalCredentials.slice(0, 4);
  return (
    refuseIf(prefix !== "0x00", "not_bls_credentials", `validator ${index} has ${prefix} credentials, not 0x00`) ??
    refuseIf(
      withdrawalCredentials !== blsCredentials(bytes(change.fromBlsPubkey)),
      "wrong_withdrawal_key",
      `the credentials of validator ${index} are not those of this withdrawal key`,
    )
  );
}
