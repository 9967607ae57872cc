import type { Hex } from "viem";
import { resolveL1, validationIdOf } from "../contracts/resolveFromVault";
import { send } from "../contracts/send";
import { proveUptime } from "../services/proveUptime";
import type { Endpoints, VaultWriter } from "../types";

/**
 * Records a validator's uptime so far with the staking manager, and returns the transaction's hash once it is mined.
 * The validator and its delegators earn rewards only for uptime that is recorded. It throws if the L1's node has no
 * uptime for the validator.
 *
 * @example
 * await submitUptimeProof({ ...vault, nodeId: "NodeID-…" });
 */
export async function submitUptimeProof(parameters: VaultWriter & Endpoints & { nodeId: string }): Promise<Hex> {
  const l1 = await resolveL1(parameters);
  const validationID = await validationIdOf(parameters, parameters.nodeId, l1);
  const signedMessages = [await proveUptime({ ...parameters, validationID }, l1)];
  const manager = l1.kiteStakingManagerAddress;
  return send(parameters, { manager, functionName: "submitUptimeProof", args: [validationID, 0], signedMessages });
}
