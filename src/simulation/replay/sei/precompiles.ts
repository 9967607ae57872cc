import type { Abi, AbiEvent, AbiFunction, Address, Hex } from "viem";
import { decodeAbiParameters, decodeEventLog, encodeFunctionData, getAbiItem } from "viem/utils";
import { StakesimError } from "../../../common/StakesimError";
import { seiAddrAbi, seiDistributionAbi, seiStakingAbi } from "../../../generated/abi/sei";
import { SEI_ADDR_ADDRESS, SEI_DISTRIBUTION_ADDRESS, SEI_STAKING_ADDRESS } from "../../../chains/sei/client/constants";
import type { Log } from "../transact";
import type { Precompile } from "./format";

export const PRECOMPILES: Record<Precompile, { address: Address; abi: Abi }> = {
  staking: { address: SEI_STAKING_ADDRESS, abi: seiStakingAbi },
  distribution: { address: SEI_DISTRIBUTION_ADDRESS, abi: seiDistributionAbi },
  addr: { address: SEI_ADDR_ADDRESS, abi: seiAddrAbi },
};

function functionOf(to: Precompile, name: string): AbiFunction {
  const item = getAbiItem({ abi: PRECOMPILES[to].abi, name });
  if (item?.type !== "function") throw new StakesimError(`the ${to} precompile has no function "${name}"`);
  return item;
}

export function encodeCall(to: Precompile, name: string, args: unknown[]): Hex {
  const item = functionOf(to, name);
  const typed = args.map((arg, index) =>
    /^u?int\d+$/.test(item.inputs[index]?.type ?? "") ? BigInt(String(arg)) : arg,
  );
  return encodeFunctionData({ abi: [item], args: typed });
}

/** Several results come as a list, or by name if that is how they are expected. */
export function decodeResult(to: Precompile, name: string, output: Hex, asList: boolean): unknown {
  const { outputs } = functionOf(to, name);
  const values = decodeAbiParameters(outputs, output);
  if (values.length === 1) return values[0];
  return asList ? values : Object.fromEntries(outputs.map((field, index) => [field.name ?? "", values[index]]));
}

export function decodeLog(log: Log): { at: string; event: string; args: unknown[] } {
  const [at, precompile] = Object.entries(PRECOMPILES).find(([, { address }]) => address === log.address) ?? [];
  if (at === undefined || precompile === undefined) throw new StakesimError(`a log came from ${log.address}`);
  const { eventName = "", args } = decodeEventLog({ abi: precompile.abi, ...log });
  const { inputs } = getAbiItem({ abi: precompile.abi, name: eventName }) as AbiEvent;
  return { at, event: eventName, args: inputs.map(({ name = "" }): unknown => Reflect.get(args ?? {}, name)) };
}
