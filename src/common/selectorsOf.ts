import type { Abi, Hex } from "viem";
import { toFunctionSelector } from "viem/utils";

export function selectorsOf(abi: Abi): Hex[] {
  return abi.flatMap((item) => (item.type === "function" ? toFunctionSelector(item) : []));
}
