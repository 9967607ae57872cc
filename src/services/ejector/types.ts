import type { Hex } from "viem";

export interface ExitEvent {
  stakingModuleId: bigint;
  nodeOperatorId: bigint;
  validatorIndex: bigint;
  validatorPubkey: Hex;
  blockNumber: number;
  transactionHash: Hex;
}
