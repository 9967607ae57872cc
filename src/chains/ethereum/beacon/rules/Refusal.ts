import { ETH } from "../constants";

/** Consensus carries out the rest of a deposit or request with one of these codes. */
const PARTLY_CODES = ["credentials_ignored", "amount_reduced"] as const;

/**
 * This code says why the beacon chain ignores a deposit, a request or a signed message. With `credentials_ignored` and
 * `amount_reduced`, it still carries out the rest.
 */
export type DropCode =
  | "invalid_signature"
  | "unknown_validator"
  | "no_withdrawal_address"
  | "wrong_source_address"
  | "not_active"
  | "already_exiting"
  | "too_young"
  | "future_epoch"
  | "partial_withdrawal_pending"
  | "partial_queue_full"
  | "not_compounding"
  | "effective_balance_too_low"
  | "no_excess_balance"
  | "already_compounding"
  | "consolidation_queue_full"
  | "no_consolidation_churn"
  | "unknown_target"
  | "target_not_compounding"
  | "target_not_active"
  | "target_exiting"
  | "source_slashed"
  | "not_bls_credentials"
  | "wrong_withdrawal_key"
  | (typeof PARTLY_CODES)[number];

/** This says why the beacon chain ignores something, as a code and as a sentence. */
export interface Refusal {
  code: DropCode;
  reason: string;
}

export function refuseIf(condition: boolean, code: DropCode, reason: string): Refusal | undefined {
  return condition ? { code, reason } : undefined;
}

export function isPartly({ code }: Refusal): boolean {
  return PARTLY_CODES.some((partly) => partly === code);
}

export function inEth(gwei: number): string {
  return `${(gwei / ETH).toFixed(9).replace(/\.?0+$/, "")} ETH`;
}
