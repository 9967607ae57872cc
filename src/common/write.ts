import type { Abi, Account, Address, Chain, Client, Hex, Transport } from "viem";
import { writeContract } from "viem/actions";

/** A viem client that can send transactions. */
export type Wallet = Client<Transport, Chain | undefined, Account>;

export interface Write {
  address: Address;
  abi: Abi;
  functionName: string;
  args: readonly unknown[];
  value?: bigint;
  gas?: bigint;
}

export function write(wallet: Wallet, call: Write): Promise<Hex> {
  return writeContract(wallet, { ...call, account: wallet.account, chain: wallet.chain ?? null });
}
