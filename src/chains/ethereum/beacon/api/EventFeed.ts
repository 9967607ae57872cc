import type { Hex } from "viem";
import type { BeaconChain, Input } from "../BeaconChain";
import { blsChangeJson, decimal, signedExitJson } from "./json";
import { rootOf } from "./roots";

export type BeaconEvent = [topic: string, data: object];

/** Of a longer jump, only the last slots are announced. */
const MAX_SLOTS_ANNOUNCED = 256;

interface Mark {
  slot: number;
  block: Hex;
  state: Hex;
  finalizedEpoch: number;
  inputs: readonly Input[];
}

/** Turns what has changed between two looks at the chain into the standard's events. */
export class EventFeed {
  private last: Mark;

  constructor(chain: BeaconChain) {
    this.last = markOf(chain);
  }

  next(chain: BeaconChain): BeaconEvent[] {
    const [before, now] = [this.last, markOf(chain)];
    this.last = now;
    const firstLost = before.inputs.findIndex((input, index) => input !== now.inputs[index]);
    const fresh = now.inputs.slice(firstLost === -1 ? before.inputs.length : firstLost);
    const events = fresh.flatMap(({ operations }) =>
      operations.flatMap((operation): BeaconEvent[] => {
        if (operation.kind === "exit") return [["voluntary_exit", signedExitJson(operation)]];
        return operation.kind === "blsChange" ? [["bls_to_execution_change", blsChangeJson(operation)]] : [];
      }),
    );

    // A request that joins the block of a slot already announced replaces that block.
    const isReorg = now.slot < before.slot || rootOf(chain, "block", before.slot) !== before.block;
    const changed = Math.min(before.inputs[firstLost]?.slot ?? Infinity, fresh[0]?.slot ?? Infinity, now.slot);
    const from = isReorg ? Math.min(changed, before.slot) : before.slot + 1;
    if (isReorg) events.push(["chain_reorg", reorgJson(chain, before, now, before.slot - from + 1)]);
    for (let slot = Math.max(from, now.slot - MAX_SLOTS_ANNOUNCED + 1); slot <= now.slot; slot++)
      events.push(...blockEvents(chain, slot));
    if (now.finalizedEpoch > before.finalizedEpoch) {
      const slot = now.finalizedEpoch * chain.config.constants.SLOTS_PER_EPOCH;
      events.push(["finalized_checkpoint", { ...rootsAt(chain, slot), epoch: decimal(now.finalizedEpoch) }]);
    }
    return events;
  }
}

function markOf(chain: BeaconChain): Mark {
  const { slot, finality } = chain.head;
  return { slot, ...rootsAt(chain, slot), finalizedEpoch: finality.finalizedEpoch, inputs: chain.inputs };
}

function rootsAt(chain: BeaconChain, slot: number): { block: Hex; state: Hex; execution_optimistic: false } {
  return { block: rootOf(chain, "block", slot), state: rootOf(chain, "state", slot), execution_optimistic: false };
}

function blockEvents(chain: BeaconChain, slot: number): BeaconEvent[] {
  const { SLOTS_PER_EPOCH } = chain.config.constants;
  const start = slot - (slot % SLOTS_PER_EPOCH);
  const { state, ...block } = { slot: decimal(slot), ...rootsAt(chain, slot) };
  const duties = {
    previous_duty_dependent_root: rootOf(chain, "block", Math.max(0, start - SLOTS_PER_EPOCH - 1)),
    current_duty_dependent_root: rootOf(chain, "block", Math.max(0, start - 1)),
  };
  return [
    ["block", block],
    ["head", { ...block, state, epoch_transition: slot === start, ...duties }],
  ];
}

function reorgJson({ head }: BeaconChain, before: Mark, now: Mark, depth: number): object {
  return {
    slot: decimal(now.slot),
    depth: decimal(depth),
    old_head_block: before.block,
    new_head_block: now.block,
    old_head_state: before.state,
    new_head_state: now.state,
    epoch: decimal(head.epoch),
    execution_optimistic: false,
  };
}
