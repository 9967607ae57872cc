import type { Hex } from "viem";
import { hexToBytes } from "viem/utils";

/** The deposit contract writes its amounts and counts as eight bytes, the lowest first. */
export function littleEndian(value: Hex): bigint {
  return new DataView(hexToBytes(value).buffer).getBigUint64(0, true);
}
