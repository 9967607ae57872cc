import type { ContractFunctionReturnType } from "viem";
import type { seiStakingAbi } from "../../../generated/abi/sei";

type Result<name extends "validator" | "delegation" | "unbondingDelegation" | "redelegations"> =
  ContractFunctionReturnType<typeof seiStakingAbi, "view", name>;

export type SeiValidator = Result<"validator">;
export type SeiDelegation = Result<"delegation">;
export type SeiUnbondingDelegation = Result<"unbondingDelegation">;
export type SeiRedelegation = Result<"redelegations">["redelegations"][number];

export interface GasParameter {
  /** Give it for a key's first transaction: until that is mined the key is not associated, and an estimate fails. */
  gas?: bigint;
}
