import type { Hex } from "viem";
import { integer, type Rule } from "../../../common/checkFields";
import { ADVICE_MARK, REASON_MARK } from "../../../common/errorFields";
import { isRecord } from "../../../common/isRecord";
import { StakesimError } from "../../../common/StakesimError";
import { toPubkey } from "../../../common/toHex";
import { unknownKey } from "../beacon/rules/conditions";
import { memberAt } from "../beacon/state";
import type { Member, State } from "../beacon/types";

/** A validator's public key, its index, or anything that has its `pubkey`. */
export type BeaconValidatorRef = string | number | bigint | { pubkey: string };

export const VALIDATOR: Rule<BeaconValidatorRef> = {
  expected: "a public key, an index, or an object with a pubkey",
  accepts: (value) => typeof value === "string" || isRecord(value) || integer(0).accepts(value),
  isNumeric: true,
};

export function pubkeyOf(state: State, control: string, validator: BeaconValidatorRef): Hex {
  if (typeof validator === "number" || typeof validator === "bigint")
    return memberAt(state, Number(validator))?.pubkey ?? refuse(control, `there is no validator ${validator}`);
  return toPubkey(isRecord(validator) ? validator.pubkey : validator, `ethereum.${control}: the public key`);
}

export function find(state: State, control: string, validator: BeaconValidatorRef): Member {
  const pubkey = pubkeyOf(state, control, validator);
  const found = state.byPubkey.get(pubkey);
  if (found) return found;
  const isPending = state.pendingDeposits.some((deposit) => deposit.pubkey === pubkey);
  const advice = `\n${ADVICE_MARK}ethereum.advanceUntil(validator, "active") passes the time that it takes.`;
  return refuse(control, unknownKey(state, pubkey).reason + (isPending ? advice : ""));
}

export function refuse(control: string, reason: string): never {
  throw new StakesimError(`${REASON_MARK}Ethereum ${control}: ${reason}`);
}
