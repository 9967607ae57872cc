import type { Address, Client, Hex } from "viem";
import { waitForTransactionReceipt } from "viem/actions";
import { StakesimError } from "../../../common/StakesimError";
import { nftPassportAbi } from "../../../generated/abi/fenine";
import { NFT_PASSPORT_ADDRESS } from "./constants";

export interface PassportParameter {
  /** The passport's address. Default: `NFT_PASSPORT_ADDRESS`, where Fenine has it. */
  passport?: Address;
}

export function passportAt({ passport = NFT_PASSPORT_ADDRESS }: PassportParameter): {
  address: Address;
  abi: typeof nftPassportAbi;
} {
  return { address: passport, abi: nftPassportAbi };
}

export async function confirmed(client: Client, sending: Promise<Hex>): Promise<Hex> {
  const hash = await sending;
  const { status } = await waitForTransactionReceipt(client, { hash });
  if (status !== "success") throw new StakesimError(`Transaction ${hash} reverted`);
  return hash;
}
