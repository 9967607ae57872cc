import type { Address, Hex } from "viem";
import type { Input } from "../../beacon/BeaconChain";
import type { Config } from "../../beacon/config";

// How the controls and the servers reach the driver, which may be in another process.

/** Gives a `Reading`. */
export const POSITION_METHOD = "stakesim_beaconPosition";
/** Takes a list of operations. */
export const SUBMIT_METHOD = "stakesim_beaconSubmit";
/** Takes an `Excerpt` of another beacon chain, and gives the assumptions under which it was imported. */
export const IMPORT_METHOD = "stakesim_beaconImport";
/** Takes a `Leap`. */
export const MINE_METHOD = "stakesim_mineSlots";
/** Takes a count, and gives the first of so many unused key indexes. */
export const RESERVE_METHOD = "stakesim_reserveKeys";

export type Leap = { slots: number } | { toSlot: number };

/** With the journal, this is all that it takes to work out the state. */
export interface Position {
  journal: Address;
  slot: number;
}

export interface Reading extends Position {
  /** Names the driver's replay, which is now at this position. A node of release 0.1.0 gives none. */
  driver?: string;
}

/** How far the logs have been read, and for each contract a number that every deposit or request raises. */
export interface Scan {
  block: number;
  tallies: Hex[];
}

export interface Entry extends Input {
  scan: Scan;
  /** In the first entry only. */
  config?: Config;
  /** Of the entries, which a dump of the node holds. In the first entry only. */
  format?: 1;
}
