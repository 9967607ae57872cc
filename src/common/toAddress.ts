import type { Address } from "viem";
import { getAddress, isAddress } from "viem/utils";
import { show, StakesimError } from "./StakesimError";

/** Takes an address with or without 0x. In mixed case its checksum must be right. */
export function toAddress(text: string, place: string): Address {
  const digits = String(text).trim().replace(/^0x/i, "");
  const address = `0x${digits === digits.toUpperCase() ? digits.toLowerCase() : digits}`;
  if (isAddress(address)) return getAddress(address);
  // What has the length of a private key is not shown.
  throw new StakesimError(
    `${place} is not an address, or its checksum is wrong${digits.length === 64 ? "" : `: ${show(text)}`}`,
  );
}
