import type { Hex } from "viem";
import { concatHex, encodeAbiParameters, getAbiItem, keccak256, numberToHex } from "viem/utils";
import { exitBusAbi } from "../../../generated/abi/lido";

// Lido's lists of validators to exit.

/** By format. The second has the key's index in its module before the key. */
const RECORD_BYTES = new Map([
  [1n, 64],
  [2n, 72],
]);
const [HEADER_BYTES, KEY_BYTES] = [16, 48];

export interface ExitRecord {
  stakingModuleId: bigint | number;
  nodeOperatorId: bigint | number;
  validatorIndex: bigint | number;
  validatorPubkey: Hex;
}

export interface ExitList {
  data: Hex;
  dataFormat: bigint;
}

export interface ExitReport extends ExitList {
  consensusVersion: bigint;
  refSlot: bigint;
  requestsCount: bigint;
}

/** In format 2 if it is given the key's index, and otherwise in format 1. */
export function packExitRecord(record: ExitRecord, keyIndex?: bigint | number): Hex {
  const { stakingModuleId, nodeOperatorId, validatorIndex, validatorPubkey } = record;
  return concatHex([
    numberToHex(stakingModuleId, { size: 3 }),
    numberToHex(nodeOperatorId, { size: 5 }),
    numberToHex(validatorIndex, { size: 8 }),
    keyIndex === undefined ? "0x" : numberToHex(keyIndex, { size: 8 }),
    validatorPubkey,
  ]);
}

/** Each record as format 1 has it, in lower case. Nothing for a format that is not known. */
export function exitRecordsIn({ data, dataFormat }: ExitList): Set<Hex> | undefined {
  const bytes = RECORD_BYTES.get(dataFormat);
  if (bytes === undefined) return undefined;
  const records =
    data
      .slice(2)
      .toLowerCase()
      .match(new RegExp(`.{${2 * bytes}}`, "g")) ?? [];
  return new Set(records.map((record): Hex => `0x${record.slice(0, 2 * HEADER_BYTES)}${record.slice(-2 * KEY_BYTES)}`));
}

/** What the oracles agree on. */
export function hashExitReport(report: ExitReport): Hex {
  const [tuple] = getAbiItem({ abi: exitBusAbi, name: "submitReportData" }).inputs;
  return keccak256(encodeAbiParameters([tuple], [report]));
}
