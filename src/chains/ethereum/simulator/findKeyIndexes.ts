import type { Hex } from "viem";
import { parseAbi } from "viem/utils";
import { StakesimError } from "../../../common/StakesimError";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import type { Runner } from "../../../devnet/types";
import { stakingRouterMockAbi } from "../../../generated/abi/mocks";
import { LIDO_STAKING_ROUTER_ADDRESS } from "../client/constants";
import type { ExitRecord } from "../client/exitList";

const ROUTER = { chain: "Ethereum", address: LIDO_STAKING_ROUTER_ADDRESS, abi: stakingRouterMockAbi } as const;
const MODULE_ABI = parseAbi(["function getSigningKeys(uint256, uint256, uint256) view returns (bytes)"]);
const MAX_KEYS = 20_000;

/** Where one operator's keys are in its module. For a module that keeps no keys, the validators' indexes stand in. */
export async function findKeyIndexes(node: DevNode, records: readonly ExitRecord[]): Promise<(bigint | number)[]> {
  const { stakingModuleId, nodeOperatorId } = records[0] as ExitRecord;
  const read: Runner = (call) => node.call(call);
  const address = await contract(ROUTER, read)("moduleAddress", [BigInt(stakingModuleId)]);
  const module = contract({ chain: "Ethereum", address, abi: MODULE_ABI }, read);

  const indexes = new Map<Hex, number>();
  const isFound = ({ validatorPubkey }: ExitRecord): boolean => indexes.has(validatorPubkey);
  for (let index = 0; BigInt(address) !== 0n && index < MAX_KEYS && !records.every(isFound); index++) {
    // Past its last key, a module reverts or gives none.
    const key = await module("getSigningKeys", [BigInt(nodeOperatorId), BigInt(index), 1n]).catch(() => "0x" as const);
    if (key === "0x" || indexes.has(key)) break;
    indexes.set(key, index);
  }
  const missing = records.find((record) => !isFound(record));
  if (missing && indexes.size > 0)
    throw new StakesimError(
      `ethereum.reportExits: the key of validator ${missing.validatorIndex} is not among the ${indexes.size} that module ${stakingModuleId} gives for operator ${nodeOperatorId}`,
    );
  return records.map(({ validatorPubkey, validatorIndex }) => indexes.get(validatorPubkey) ?? validatorIndex);
}
