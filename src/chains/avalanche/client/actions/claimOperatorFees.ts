import type { Hex } from "viem";
import { send } from "../contracts/send";
import type { VaultWriter } from "../types";

/**
 * Claims the fees that the vault owes the wallet's operator, and returns the transaction's hash once it is mined. It
 * throws with the contract's error if the call would revert.
 *
 * @example
 * await claimOperatorFees(vault);
 */
export function claimOperatorFees(parameters: VaultWriter): Promise<Hex> {
  return send(parameters, { functionName: "claimOperatorFees", args: [] });
}
