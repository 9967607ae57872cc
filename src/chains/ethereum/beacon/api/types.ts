import type { Address, Hex } from "viem";
import type { BeaconChain } from "../BeaconChain";
import type { Config } from "../config";
import type { Operation } from "../types";

/** As JSON-RPC gives it. */
export interface ExecutionBlock {
  number: Hex;
  hash: Hex;
  parentHash: Hex;
  timestamp: Hex;
  miner: Address;
  stateRoot: Hex;
  receiptsRoot: Hex;
  logsBloom: Hex;
  mixHash: Hex;
  gasLimit: Hex;
  gasUsed: Hex;
  baseFeePerGas?: Hex;
}

export interface BeaconBackend {
  /** The chain changes in place, so a route takes what it needs before its next `await`. */
  read(): Promise<BeaconChain>;
  submit(operations: readonly Operation[]): Promise<void>;
  chainId(): Promise<number>;
  /** The last one mined in this slot or before it. */
  executionBlock(config: Config, slot: number): Promise<ExecutionBlock>;
}
