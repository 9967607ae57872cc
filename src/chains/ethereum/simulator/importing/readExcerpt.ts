import type { Address, Hex } from "viem";
import { groupBy } from "../../../../common/groupBy";
import type { PendingConsolidation, StoredValidator, Validator } from "../../beacon/types";
import { EPOCH_FIELDS, withdrawalAddressOf } from "../../beacon/validators";
import { refuse } from "../validatorRef";
import type { Id, PinnedState } from "./PinnedState";
import type { Excerpt, Origin, Queues } from "./types";

/** Some validators, or all that withdraw to an address. */
export type Selection = readonly Id[] | Address;

interface Chosen {
  validators: Validator[];
  /** With those that so far have only a deposit. */
  keys: Hex[];
  registrySize?: number;
}

export async function readExcerpt(state: PinnedState, origin: Origin, selection: Selection): Promise<Excerpt> {
  const hasQueues = state.slot >= origin.electraEpoch * origin.constants.SLOTS_PER_EPOCH;
  const queues = hasQueues ? await state.queues() : { deposits: [], partialWithdrawals: [], consolidations: [] };
  const chosen = await (typeof selection === "string"
    ? byAddress(state, queues, selection)
    : byIds(state, queues, selection));
  const others = await state.validators(counterpartsOf(chosen.validators, queues.consolidations));

  const all = new Map([...chosen.validators, ...others].map((validator) => [validator.index, validator]));
  const validators = [...all.values()].sort((a, b) => a.index - b.index);
  const keys = new Set([...chosen.keys, ...validators.map(({ pubkey }) => pubkey)]);
  const registrySize = chosen.registrySize ?? (await state.registrySize(validators.at(-1)?.index));
  return {
    origin,
    slot: state.slot,
    validators: validators.map(toStored),
    unasked: others.map(({ index }) => index),
    freeIndex: registrySize + queues.deposits.length,
    deposits: queues.deposits.filter(({ pubkey }) => keys.has(pubkey)),
    partialWithdrawals: queues.partialWithdrawals.filter(({ validatorIndex }) => all.has(validatorIndex)),
    consolidations: queues.consolidations.filter(({ sourceIndex }) => all.has(sourceIndex)),
  };
}

async function byIds(state: PinnedState, { deposits }: Queues, ids: readonly Id[]): Promise<Chosen> {
  const validators = await state.validators(ids, new Set(deposits.map(({ pubkey }) => pubkey)));
  return { validators, keys: ids.filter((id) => typeof id === "string") };
}

async function byAddress(state: PinnedState, { deposits }: Queues, address: Address): Promise<Chosen> {
  const { validators, registrySize } = await state.withdrawingTo(address);
  const keys = new Set(deposits.filter((each) => withdrawalAddressOf(each) === address).map(({ pubkey }) => pubkey));
  for (const { pubkey } of validators) keys.delete(pubkey);
  // A top-up may name the address, though its validator is someone else's.
  for (const { pubkey } of await state.validators([...keys], keys)) keys.delete(pubkey);
  if (validators.length + keys.size === 0)
    refuse(
      "importValidators",
      `in the state at slot ${state.slot}, no validator and no pending deposit withdraws to ${address}`,
    );
  return { validators, keys: [...keys], registrySize };
}

/** A consolidation needs both its sides, and a target's balance needs all its sources. */
function counterpartsOf(validators: readonly Validator[], consolidations: readonly PendingConsolidation[]): number[] {
  const links = consolidations.flatMap(({ sourceIndex: a, targetIndex: b }) => [
    { from: a, to: b },
    { from: b, to: a },
  ]);
  const linksOf = groupBy(links, ({ from }) => from);
  const reached = new Set(validators.map(({ index }) => index));
  const asked = reached.size;
  for (const index of reached) for (const { to } of linksOf.get(index) ?? []) reached.add(to);
  return [...reached].slice(asked);
}

function toStored(validator: Validator): StoredValidator {
  const stored: StoredValidator = { ...validator };
  for (const field of EPOCH_FIELDS) if (validator[field] === Infinity) stored[field] = null;
  return stored;
}
