import type { Address, Client } from "viem";
import { readContract } from "viem/actions";
import { seiAddrAbi as abi } from "../../../../generated/abi/sei";
import { SEI_ADDR_ADDRESS } from "../constants";

/**
 * Returns the sei1… address that is associated with a 0x address. It throws until the two are associated, which a key's
 * first transaction does.
 *
 * @example
 * await getSeiAddress(client, { address }); // "sei1…"
 */
export function getSeiAddress(client: Client, { address }: { address: Address }): Promise<string> {
  return readContract(client, { address: SEI_ADDR_ADDRESS, abi, functionName: "getSeiAddr", args: [address] });
}

/**
 * Returns the 0x address that is associated with a sei1… address. It throws until the two are associated.
 *
 * @example
 * await getEvmAddress(client, { address: "sei1…" }); // "0x…"
 */
export function getEvmAddress(client: Client, { address }: { address: string }): Promise<Address> {
  return readContract(client, { address: SEI_ADDR_ADDRESS, abi, functionName: "getEvmAddr", args: [address] });
}
