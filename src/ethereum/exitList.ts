import type { Hex } from "viem";
import { concatHex, encodeAbiParameters, getAbiItem, keccak256, numberToHex } from "viem/utils";
import { exitBusAbi } from "../generated/abi/lido";

// Lido's lists of validators to exit.

export const LIST_FORMAT = 1n;
export const RECORD_BYTES = 64;

export interface ExitRecord {
  stakingModuleId: bigint | number;
  nodeOperatorId: bigint | number;
  validatorIndex: bigint | number;
  validatorPubkey: Hex;
}

export interface ExitReport {
  consensusVersion: bigint;
  refSlot: bigint;
  requestsCount: bigint;
  dataFormat: bigint;
  data: Hex;
}

export function packExitRecord({ stakingModuleId, nodeOperatorId, validatorIndex, validatorPubkey }: ExitRecord): Hex {
  return concatHex([
    numberToHex(stakingModuleId, { size: 3 }),
    numberToHex(nodeOperatorId, { size: 5 }),
    numberToHex(validatorIndex, { size: 8 }),
    validatorPubkey,
  ]);
}

/** What the oracles agree on. */
export function hashExitReport(report: ExitReport): Hex {
  const [tuple] = getAbiItem({ abi: exitBusAbi, name: "submitReportData" }).inputs;
  return keccak256(encodeAbiParameters([tuple], [report]));
}
