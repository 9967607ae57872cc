import type { Address, Hex } from "viem";
import { getAddress } from "viem/utils";
import { NETWORKS } from "../../beacon/networks";
import { CONSOLIDATION_REQUEST_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../constants";
import { LIDO_CONTRACTS } from "./lidoContracts";
import type { Deposit, Problem } from "./types";

// All that contracts/ethereum/utils/DeadEnds.sol refuses, and what only a client can know.

const DEAD_ENDS: [RegExp | string, string][] = [
  ...NETWORKS.flatMap(({ depositContract }): [string, string][] =>
    depositContract ? [[depositContract, "a deposit contract"]] : [],
  ),
  [WITHDRAWAL_REQUEST_ADDRESS, "the withdrawal request contract"],
  [CONSOLIDATION_REQUEST_ADDRESS, "the consolidation request contract"],
  ["0x0000F90827F1C53a10cb7A02335B175320002935", "the block hash contract"],
  ["0x000F3df6D732807Ef1319fB7B8bB8522d0Beac02", "the beacon root contract"],
  ["0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2", "the WETH token"],
  ...Object.entries(LIDO_CONTRACTS).flatMap(([name, addresses]) =>
    addresses.map((address): [string, string] => [address, `Lido's ${name}, not a withdrawal vault`]),
  ),
  [/^0x0{37}[01]/, "a precompile"],
  [/^0x0{36}dead/, "the burn address"],
  [/^0x(e{40}|f{39}[ef])/, "a reserved address that has no key"],
  [/^0x0[012]0{22}(?!0{8})/, "the start of a padded word, and no whole address"],
  [/0{24}$/, "an address that was cut short or rounded"],
];

/** @param expected The address that it must pay out to. */
export function checkCredentials({ pubkey, withdrawalCredentials }: Deposit, expected: string | undefined): Problem[] {
  const invalid = (message: string): Problem[] => [{ code: "invalid_credentials", message }];
  const fault = faultInForm(withdrawalCredentials, pubkey);
  if (fault) return invalid(fault);
  const address = withdrawalAddressIn(withdrawalCredentials);
  if (expected !== undefined && address !== expected) {
    const message = `it withdraws to ${address ?? "a BLS key (0x00 credentials)"}, not to ${expected}`;
    return [{ code: "withdrawal_address_mismatch", message }];
  }
  const deadEnd = address && deadEndAt(address.toLowerCase(), pubkey);
  return deadEnd ? [unspendable(address, deadEnd)] : [];
}

export function unspendable(address: Address, what: string): Problem {
  return {
    code: "invalid_credentials",
    message: `the withdrawal address ${address} is ${what}: nothing could ever leave it`,
  };
}

export function withdrawalAddressIn(credentials: Hex): Address | undefined {
  return /^0x0[12]/.test(credentials) ? getAddress(`0x${credentials.slice(26)}`) : undefined;
}

function faultInForm(credentials: Hex, pubkey: Hex): string | undefined {
  const [prefix, rest] = [credentials.slice(0, 4), credentials.slice(4)];
  if (prefix > "0x02") return `the credentials' prefix ${prefix} is unknown: nothing could ever be withdrawn`;
  if (prefix !== "0x00") {
    if (!rest.startsWith("0".repeat(22))) return `${prefix} credentials must have 11 zero bytes before the address`;
    return BigInt(`0x${rest}`) === 0n ? "the withdrawal address is zero" : undefined;
  }
  if (BigInt(credentials) === 0n) return "the credentials are all zeros, with which nobody can withdraw";
  if (/^.{4}0{16}|0{16}$/.test(rest))
    return "0x00 credentials are the hash of a BLS key, but these are padded with zeros: an address takes the prefix 0x01 or 0x02";
  return pubkey.includes(rest) ? "0x00 credentials are the hash of a BLS key, but these are a part of one" : undefined;
}

/** What the address is, if nothing could ever leave it. It must be in lower case. */
export function deadEndAt(address: string, pubkey: Hex): string | undefined {
  if (pubkey.includes(address.slice(2))) return "a part of the validator's public key";
  return DEAD_ENDS.find(([form]) =>
    typeof form === "string" ? form.toLowerCase() === address : form.test(address),
  )?.[1];
}
