import { beaconAt } from "../beaconClient";
import { formatExit, type SignedExit } from "./messages";

export const EXIT_POOL = "/eth/v1/beacon/pool/voluntary_exits";

/**
 * Sends a signed exit to a beacon node. An exit cannot be undone. If the node refuses it, it throws with the node's
 * reason.
 *
 * @example
 * await broadcastExit(beaconUrl, exit);
 */
export async function broadcastExit(beaconUrl: string, exit: SignedExit): Promise<void> {
  await beaconAt(beaconUrl)(EXIT_POOL, formatExit(exit));
}
