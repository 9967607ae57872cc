import type { ContractFunctionReturnType } from "viem";
import type { seiStakingAbi } from "../../../generated/abi/sei";

type Result<name extends "validator" | "delegation" | "unbondingDelegation" | "redelegations"> =
  ContractFunctionReturnType<typeof seiStakingAbi, "view", name>;

/** This is a validator, as the staking precompile describes it. */
export type SeiValidator = Result<"validator">;
/**
 * This is one delegator's stake with one validator. `balance.amount` is in usei. `shares` is scaled by 1e18, so one
 * usei of stake is 1e18 until the validator is slashed.
 */
export type SeiDelegation = Result<"delegation">;
/**
 * This is one delegator's stake that is leaving one validator. Each entry has its balances in usei, and its
 * `completionTime` in Unix seconds.
 */
export type SeiUnbondingDelegation = Result<"unbondingDelegation">;
/**
 * This is one delegator's stake that has recently moved between two validators. Despite its name, an entry's
 * `sharesDst` is what the shares are worth now, in usei.
 */
export type SeiRedelegation = Result<"redelegations">["redelegations"][number];

export interface GasParameter {
  /**
   * The gas limit. Give it for a key's first transaction, because the key is not associated until that is mined, and an
   * estimate fails.
   */
  gas?: bigint;
}
