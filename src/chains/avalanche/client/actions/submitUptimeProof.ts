import type { Hex } from "viem";
import { resolveL1, validationIdOf } from "../contracts/resolveFromVault";
import { send } from "../contracts/send";
import { proveUptime } from "../services/proveUptime";
import type { Endpoints, VaultWriter } from "../types";

/**
 * Records a validator's uptime so far. Its rewards, and its delegators', are only for uptime that is recorded.
 *
 * @example await submitUptimeProof({ ...clients, network: "fuji", nodeId, rpcUrl });
 */
export async function submitUptimeProof(parameters: VaultWriter & Endpoints & { nodeId: string }): Promise<Hex> {
  const l1 = await resolveL1(parameters);
  const validationID = await validationIdOf(parameters, parameters.nodeId, l1);
  const signedMessages = [await proveUptime({ ...parameters, validationID }, l1)];
  const manager = l1.kiteStakingManagerAddress;
  return send(parameters, { manager, functionName: "submitUptimeProof", args: [validationID, 0], signedMessages });
}
