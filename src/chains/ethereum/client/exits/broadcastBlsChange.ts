import { blsChangeJson } from "../../beacon/api/json";
import { beaconAt } from "../beaconClient";
import type { SignedBlsChange } from "./messages";

export const CHANGE_POOL = "/eth/v1/beacon/pool/bls_to_execution_changes";

/**
 * A validator's withdrawal address can be set only once. If the node refuses it, the error has the node's reason.
 *
 * @example
 * await broadcastBlsChange("http://127.0.0.1:5052", change);
 */
export async function broadcastBlsChange(beaconUrl: string, change: SignedBlsChange): Promise<void> {
  await beaconAt(beaconUrl)(CHANGE_POOL, [
    blsChangeJson({ ...change, kind: "blsChange", validatorIndex: Number(change.validatorIndex) }),
  ]);
}
