import type { Hex } from "viem";
import type { InspectParameters } from "../../../chains/ethereum/client/deposits/inspectFiles";

export interface DepositFlags extends InspectParameters {
  /** The named network's fork version. */
  network?: Hex;
  /** In gwei. */
  amount?: bigint;
  batchSize?: number;
  json?: boolean;
}
