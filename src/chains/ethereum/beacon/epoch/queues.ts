import { getActivationExitChurnLimit } from "../churn";
import { ignoredCredentials, refuseFirstDeposit } from "../rules/deposit";
import { areDepositsSigned, forkData } from "../signatures";
import { addValidatorToRegistry, recordDrop, validatorAt } from "../state";
import type { PendingDeposit, State } from "../types";
import { isExiting } from "../validators";

export function processPendingDeposits(state: State): void {
  const { pendingDeposits: queue, constants, epoch } = state;
  let budget = state.depositBalanceToConsume + getActivationExitChurnLimit(state);
  state.depositBalanceToConsume = 0;
  if (queue.length === 0 || (queue[0]?.earliestEpoch ?? 0) > epoch) return;

  const finalizedSlot = state.finality.finalizedEpoch * constants.SLOTS_PER_EPOCH;
  const front = queue.slice(0, constants.MAX_PENDING_DEPOSITS_PER_EPOCH);
  // Together they verify twice as fast, and the verdicts are remembered.
  const firsts = front.filter(({ pubkey, slot }) => slot <= finalizedSlot && !state.byPubkey.has(pubkey));
  areDepositsSigned(firsts, forkData(state.config, "genesis").forkVersion);

  let handled = 0;
  for (const deposit of front) {
    if (deposit.slot > finalizedSlot || (deposit.earliestEpoch ?? 0) > epoch) break;
    const validator = state.byPubkey.get(deposit.pubkey);
    if (validator && validator.withdrawableEpoch <= epoch) {
      applyPendingDeposit(state, deposit);
    } else if (validator && isExiting(validator)) {
      queue.push(deposit);
    } else if (Number(deposit.amount) > budget) {
      state.depositBalanceToConsume = budget;
      break;
    } else {
      budget -= Number(deposit.amount);
      applyPendingDeposit(state, deposit);
    }
    handled++;
  }
  queue.splice(0, handled);
}

export function processPendingConsolidations(state: State): void {
  const queue = state.pendingConsolidations;
  for (let entry = queue[0]; entry; entry = queue[0]) {
    const source = validatorAt(state, entry.sourceIndex);
    if (source.slashed) {
      const reason = `the source, validator ${source.index}, was slashed while it waited`;
      const origin = { kind: "consolidation", pubkey: source.pubkey, transactionHash: entry.transactionHash } as const;
      recordDrop(state, { code: "source_slashed", reason }, origin);
    } else {
      if (source.withdrawableEpoch > state.epoch + 1) return;
      const amount = Math.min(source.balance, source.effectiveBalance);
      source.balance -= amount;
      validatorAt(state, entry.targetIndex).balance += amount;
    }
    queue.shift();
  }
}

function applyPendingDeposit(state: State, deposit: PendingDeposit): void {
  const validator = state.byPubkey.get(deposit.pubkey);
  const refusal = validator
    ? ignoredCredentials(validator, deposit)
    : refuseFirstDeposit(deposit, deposit.forkVersion ?? forkData(state.config, "genesis").forkVersion);
  if (refusal) recordDrop(state, refusal, { ...deposit, kind: "deposit" });
  if (validator) validator.balance += Number(deposit.amount);
  else if (!refusal)
    addValidatorToRegistry(state, deposit.pubkey, deposit.withdrawalCredentials, Number(deposit.amount));
}
