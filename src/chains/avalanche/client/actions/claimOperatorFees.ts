import type { Hex } from "viem";
import { send } from "../contracts/send";
import type { VaultWriter } from "../types";

/** @example await claimOperatorFees({ walletClient, publicClient, stakingVaultAddress }); */
export function claimOperatorFees(parameters: VaultWriter): Promise<Hex> {
  return send(parameters, { functionName: "claimOperatorFees", args: [] });
}
