import { blsChangeJson } from "../../beacon/api/json";
import { beaconAt } from "../beaconClient";
import type { SignedBlsChange } from "./messages";

export const CHANGE_POOL = "/eth/v1/beacon/pool/bls_to_execution_changes";

/**
 * Sends a signed BLS-to-execution change, which sets a validator's withdrawal address, to a beacon node. That address
 * can be set only once. If the node refuses the change, it throws with the node's reason.
 *
 * @example
 * const { blsChanges } = await checkMessageFiles(["bls_to_execution_changes"], { beaconUrl });
 * for (const { change, verdict } of blsChanges) if (verdict === "valid") await broadcastBlsChange(beaconUrl, change);
 */
export async function broadcastBlsChange(beaconUrl: string, change: SignedBlsChange): Promise<void> {
  await beaconAt(beaconUrl)(CHANGE_POOL, [
    blsChangeJson({ ...change, kind: "blsChange", validatorIndex: Number(change.validatorIndex) }),
  ]);
}
