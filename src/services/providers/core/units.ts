import { formatUnits } from "viem/utils";
import { WEI_PER_GWEI } from "../../../chains/ethereum/beacon/constants";

/** Through decimal text, so that 32.1 is not a gwei short. Further decimals are cut off. */
export function scaled(amount: number, decimals: number): bigint {
  const text = /e/.test(String(amount)) ? amount.toFixed(20) : String(amount);
  const [whole = "", fraction = ""] = text.split(".");
  return BigInt(whole + fraction.slice(0, decimals).padEnd(decimals, "0"));
}

export function weiText(gwei: number | bigint): string {
  return String(BigInt(gwei) * WEI_PER_GWEI);
}

export function ethNumber(gwei: number | bigint): number {
  return Number(formatUnits(BigInt(gwei), 9));
}

export function isoTime(seconds: number): string {
  return new Date(seconds * 1000).toISOString();
}
