import { getActivationExitChurnLimit } from "../../beacon/churn";
import { renumbered } from "../../beacon/config";
import { memberAt } from "../../beacon/state";
import type { Adoption, PendingDeposit, State, StoredValidator } from "../../beacon/types";
import { EPOCH_FIELDS } from "../../beacon/validators";
import { refuse } from "../validatorRef";
import { assumptionsOf } from "./assumptionsOf";
import type { Excerpt, QueuedDeposit } from "./types";

/** The operations that bring an excerpt into this state. It refuses one that does not fit. */
export function planImport(state: State, whole: Excerpt): { operations: Adoption[]; assumptions: string[] } {
  const excerpt = withoutKnown(state, whole);
  const { constants } = excerpt.origin;
  const theirEpoch = Math.floor(excerpt.slot / constants.SLOTS_PER_EPOCH);
  // An epoch cannot be negative, so of the two chains the one that is behind is renumbered. A network's own clock never is.
  const lead = state.config.forkSlot === undefined ? theirEpoch - state.epoch : 0;
  const shift = Math.max(0, -lead);
  if (lead > 0 && renumbered(state.config, lead).genesisTime < 0)
    refuse("importValidators", `this node's time is too early for it to be in epoch ${theirEpoch}`);

  const validators = excerpt.validators.map((validator) => shifted(validator, shift));
  const withdrawals = excerpt.partialWithdrawals.map((entry) => ({
    ...entry,
    withdrawableEpoch: entry.withdrawableEpoch + shift,
  }));
  const sources = new Set(excerpt.consolidations.map(({ sourceIndex }) => sourceIndex));
  let [exitEpoch, consolidationEpoch] = [0, 0];
  for (const validator of validators) {
    if (sources.has(validator.index)) consolidationEpoch = Math.max(consolidationEpoch, validator.exitEpoch ?? 0);
    else exitEpoch = Math.max(exitEpoch, validator.exitEpoch ?? 0);
  }
  for (const { withdrawableEpoch } of withdrawals)
    exitEpoch = Math.max(exitEpoch, withdrawableEpoch - constants.MIN_VALIDATOR_WITHDRAWABILITY_DELAY);

  const toDeposit = ({ position, amountAhead, slot, ...deposit }: QueuedDeposit): PendingDeposit => {
    const wait = Math.max(
      amountAhead / getActivationExitChurnLimit(state),
      position / constants.MAX_PENDING_DEPOSITS_PER_EPOCH,
    );
    return {
      ...deposit,
      slot: slot && Math.floor((slot / constants.SLOTS_PER_EPOCH + shift) * state.constants.SLOTS_PER_EPOCH),
      earliestEpoch: theirEpoch + shift + Math.floor(wait),
      forkVersion: excerpt.origin.forkVersion,
    };
  };
  const operations: Adoption[] = [
    ...(lead > 0 ? [{ kind: "renumber", epochs: lead } as const] : []),
    ...validators.map((validator) => ({ kind: "adoptValidator", validator }) as const),
    ...excerpt.deposits.map((deposit) => ({ kind: "adoptDeposit", deposit: toDeposit(deposit) }) as const),
    ...withdrawals.map((withdrawal) => ({ kind: "adoptPartialWithdrawal", withdrawal }) as const),
    ...excerpt.consolidations.map((consolidation) => ({ kind: "adoptConsolidation", consolidation }) as const),
    { kind: "adoptBounds", registrySize: excerpt.freeIndex, exitEpoch, consolidationEpoch },
  ];
  const kept = whole.validators.filter(({ pubkey }) => state.byPubkey.has(pubkey)).map(({ index }) => index);
  return { operations, assumptions: assumptionsOf(state, excerpt, { theirEpoch, lead, kept }) };
}

/** What is here already may have been changed here, and its queued operations must not run twice. */
function withoutKnown(state: State, excerpt: Excerpt): Excerpt {
  for (const { index, pubkey } of excerpt.validators) {
    const holder = memberAt(state, index) ?? state.byPubkey.get(pubkey);
    if (holder && (holder.index !== index || holder.pubkey !== pubkey)) {
      const clash =
        holder.index === index
          ? "its index is taken here by another key"
          : `its key is that of validator ${holder.index} here`;
      refuse(
        "importValidators",
        `validator ${index} cannot be imported, as ${clash}. Import before you add validators`,
      );
    }
  }
  const isNew = (index: number): boolean => memberAt(state, index) === undefined;
  const queued = new Set(state.pendingDeposits.flatMap(({ pubkey, forkVersion }) => (forkVersion ? pubkey : [])));
  const waiting = excerpt.validators.find(({ index, pubkey }) => isNew(index) && queued.has(pubkey));
  if (waiting)
    refuse(
      "importValidators",
      `an earlier import brought the deposit that has since made validator ${waiting.index}. Import from one state`,
    );
  return {
    ...excerpt,
    validators: excerpt.validators.filter(({ index }) => isNew(index)),
    unasked: excerpt.unasked.filter(isNew),
    deposits: excerpt.deposits.filter(({ pubkey }) => !state.byPubkey.has(pubkey) && !queued.has(pubkey)),
    partialWithdrawals: excerpt.partialWithdrawals.filter(({ validatorIndex }) => isNew(validatorIndex)),
    consolidations: excerpt.consolidations.filter(({ sourceIndex }) => isNew(sourceIndex)),
  };
}

function shifted(validator: StoredValidator, epochs: number): StoredValidator {
  const moved = { ...validator };
  for (const field of EPOCH_FIELDS) moved[field] = validator[field] === null ? null : validator[field] + epochs;
  return moved;
}
