import type { Address, Client } from "viem";
import { readContract } from "viem/actions";
import { seiAddrAbi as abi } from "../../../../generated/abi/sei";
import { SEI_ADDR_ADDRESS } from "../constants";

/**
 * It fails until the address is associated, which a key is by its first transaction.
 *
 * @example
 * await getSeiAddress(client, { address: "0x…" }); // "sei1…"
 */
export function getSeiAddress(client: Client, { address }: { address: Address }): Promise<string> {
  return readContract(client, { address: SEI_ADDR_ADDRESS, abi, functionName: "getSeiAddr", args: [address] });
}

/**
 * It fails until the address is associated.
 *
 * @example
 * await getEvmAddress(client, { address: "sei1…" }); // "0x…"
 */
export function getEvmAddress(client: Client, { address }: { address: string }): Promise<Address> {
  return readContract(client, { address: SEI_ADDR_ADDRESS, abi, functionName: "getEvmAddr", args: [address] });
}
