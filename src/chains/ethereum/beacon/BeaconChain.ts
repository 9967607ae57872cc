import type { Config } from "./config";
import { copyState, genesisState } from "./state";
import { submit } from "./submit";
import { type Observer, processSlots } from "./transition";
import type { Operation, State } from "./types";

/** What entered the chain in one slot. A slot may have several. */
export interface Input {
  slot: number;
  operations: readonly Operation[];
}

/** A state, and how many of the inputs it has taken. */
interface Cursor {
  state: State;
  applied: number;
}

const CHECKPOINT_EPOCHS = 32;
/** The gap between checkpoints may grow to this part of their age. */
const THINNING = 1 / 3;

/** The state is a function of the inputs and the slot. So the past is replayed from a checkpoint, and not stored. */
export class BeaconChain {
  private list: readonly Input[] = [];
  private checkpoints: [Cursor, ...Cursor[]];
  private tip: Cursor;
  /** Readers of history mostly move forwards. */
  private reader: Cursor | undefined;

  constructor(readonly firstConfig: Config) {
    this.checkpoints = [{ state: genesisState(firstConfig), applied: 0 }];
    this.tip = this.copyOfCheckpoint(0);
  }

  /** Changes in place. */
  get head(): State {
    return this.tip.state;
  }

  get config(): Config {
    return this.head.config;
  }

  get inputs(): readonly Input[] {
    return this.list;
  }

  /** Moves the head to a slot of the history that these inputs make. Those that it shares with ours are the same objects. */
  follow(inputs: readonly Input[], slot: number, observer?: Observer): void {
    const differing = inputs === this.list ? -1 : this.list.findIndex((input, index) => input !== inputs[index]);
    const shared = differing === -1 ? this.list.length : differing;
    const isOnTheWay = ({ state, applied }: Cursor): boolean =>
      applied <= shared && state.slot <= Math.min(slot, inputs[applied]?.slot ?? slot);

    this.list = inputs;
    if (this.reader && !isOnTheWay(this.reader)) this.reader = undefined;
    if (!isOnTheWay(this.tip)) {
      this.checkpoints = this.checkpoints.filter(isOnTheWay) as [Cursor];
      this.tip = this.copyOfCheckpoint(slot);
    }

    const interval = CHECKPOINT_EPOCHS * this.config.constants.SLOTS_PER_EPOCH;
    while (slot - this.lastCheckpoint.state.slot >= 2 * interval) {
      const from = this.lastCheckpoint.state.slot;
      const stop = from + Math.max(interval, Math.floor((slot - from) * THINNING));
      this.run(this.tip, Math.max(stop, this.head.slot), observer);
      this.saveCheckpoint();
    }
    this.run(this.tip, slot, observer);
  }

  /** Moves on by itself from here. Checkpoints never change, so the two share them. */
  copy(): BeaconChain {
    const copy = new BeaconChain(this.firstConfig);
    [copy.list, copy.checkpoints] = [this.list, this.checkpoints];
    copy.tip = { state: copyState(this.head), applied: this.tip.applied };
    return copy;
  }

  /** Good until the next call on this chain. */
  stateAt(slot: number): State {
    if (slot >= this.head.slot) return this.head;
    const nearest = this.checkpointBefore(slot).state.slot;
    if (this.reader === undefined || this.reader.state.slot > slot || this.reader.state.slot < nearest)
      this.reader = this.copyOfCheckpoint(slot);
    this.run(this.reader, slot);
    return this.reader.state;
  }

  /** Shows the observer the blocks after one slot, up to and including another. */
  replay(afterSlot: number, slot: number, observer: Observer): void {
    const cursor = this.copyOfCheckpoint(afterSlot);
    this.run(cursor, afterSlot);
    this.run(cursor, Math.min(slot, this.head.slot), observer);
  }

  private run(cursor: Cursor, slot: number, observer?: Observer): void {
    for (let input = this.list[cursor.applied]; input && input.slot <= slot; input = this.list[++cursor.applied]) {
      processSlots(cursor.state, input.slot, observer);
      submit(cursor.state, input.operations);
    }
    processSlots(cursor.state, slot, observer);
  }

  private get lastCheckpoint(): Cursor {
    return this.checkpointBefore(Infinity);
  }

  private checkpointBefore(slot: number): Cursor {
    return this.checkpoints.findLast(({ state }) => state.slot <= slot) ?? this.checkpoints[0];
  }

  private copyOfCheckpoint(slot: number): Cursor {
    const { state, applied } = this.checkpointBefore(slot);
    return { state: copyState(state), applied };
  }

  private saveCheckpoint(): void {
    const [genesis, ...rest] = this.checkpoints;
    const all = [...rest, { state: copyState(this.head), applied: this.tip.applied }];
    let previous = genesis.state.slot;
    const kept = all.filter(({ state }, index) => {
      const next = all[index + 1]?.state.slot;
      if (next !== undefined && next - previous <= (this.head.slot - previous) * THINNING) return false;
      previous = state.slot;
      return true;
    });
    this.checkpoints = [genesis, ...kept];
  }
}
