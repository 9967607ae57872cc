import { getConsolidationChurnLimit } from "../churn";
import type { ConsolidationRequest, View } from "../types";
import { hasCompoundingWithdrawalCredential } from "../validators";
import * as conditions from "./conditions";
import { inEth, type Refusal, refuseIf } from "./Refusal";

type Request = Omit<ConsolidationRequest, "kind">;

/** EIP-7251, in the specification's order. The same key twice asks for a switch to 0x02. */
export function refuseConsolidationRequest(view: View, request: Request): Refusal | undefined {
  if (request.sourcePubkey === request.targetPubkey) return refuseSwitchToCompounding(view, request);
  const lack = mustHaveCapacity(view);
  if (lack) return lack;
  const [source, target] = [view.byPubkey.get(request.sourcePubkey), view.byPubkey.get(request.targetPubkey)];
  if (source === undefined) return conditions.unknownKey(view, request.sourcePubkey);
  if (target === undefined) return conditions.unknownKey(view, request.targetPubkey, "unknown_target");
  return (
    conditions.mustBeOwnedBy(source, request.source) ??
    refuseIf(
      !hasCompoundingWithdrawalCredential(target),
      "target_not_compounding",
      `the target, validator ${target.index}, has ${target.withdrawalCredentials.slice(0, 4)} credentials and needs 0x02`,
    ) ??
    conditions.mustBeActive(view, source) ??
    conditions.mustBeActive(view, target, "target_not_active") ??
    conditions.mustNotBeExiting(source) ??
    conditions.mustNotBeExiting(target, "target_exiting") ??
    conditions.mustBeOldEnough(view, source) ??
    conditions.mustHaveNothingPending(view, source)
  );
}

function hasConsolidationChurn(view: Pick<View, "constants" | "totalIncrements">): boolean {
  return getConsolidationChurnLimit(view) > view.constants.MIN_ACTIVATION_BALANCE;
}

function mustHaveCapacity(view: View): Refusal | undefined {
  const { PENDING_CONSOLIDATIONS_LIMIT: limit, MIN_ACTIVATION_BALANCE: least } = view.constants;
  if (view.pendingConsolidations.length >= limit)
    return { code: "consolidation_queue_full", reason: `the queue of consolidations is full, at ${limit}` };
  if (hasConsolidationChurn(view)) return undefined;
  const churn = inEth(getConsolidationChurnLimit(view));
  return {
    code: "no_consolidation_churn",
    reason: `the network's stake leaves ${churn} an epoch for consolidations, and they need more than ${inEth(least)}`,
  };
}

function refuseSwitchToCompounding(view: View, { source, sourcePubkey }: Request): Refusal | undefined {
  const validator = view.byPubkey.get(sourcePubkey);
  if (validator === undefined) return conditions.unknownKey(view, sourcePubkey);
  return (
    conditions.mustBeOwnedBy(validator, source) ??
    refuseIf(
      hasCompoundingWithdrawalCredential(validator),
      "already_compounding",
      `validator ${validator.index} has 0x02 credentials already`,
    ) ??
    conditions.mustBeActive(view, validator) ??
    conditions.mustNotBeExiting(validator)
  );
}
