import { beaconAt } from "../beaconClient";
import { formatExit, type SignedExit } from "./messages";

export const EXIT_POOL = "/eth/v1/beacon/pool/voluntary_exits";

/**
 * An exit cannot be undone. If the node refuses it, the error has the node's reason.
 *
 * @example
 * await broadcastExit("http://127.0.0.1:5052", exit);
 */
export async function broadcastExit(beaconUrl: string, exit: SignedExit): Promise<void> {
  await beaconAt(beaconUrl)(EXIT_POOL, formatExit(exit));
}
