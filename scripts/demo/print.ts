import type { ContractTransactionReceipt, ContractTransactionResponse } from "ethers";
import { formatEther } from "viem/utils";

export function heading(text: string): void {
  console.log(`\n${text}`);
}

export function row(label: string, value: string | bigint | boolean): void {
  console.log(`  ${label.padEnd(44)}${value}`);
}

export function coins(wei: bigint, symbol: string): string {
  return `${formatEther(wei)} ${symbol}`;
}

export async function mined(sending: Promise<ContractTransactionResponse>): Promise<ContractTransactionReceipt> {
  const receipt = await (await sending).wait();
  if (receipt === null) throw new Error("The transaction was not mined");
  return receipt;
}

/** What a transaction paid its sender, with the gas left out. */
export async function gainOf(sending: Promise<ContractTransactionResponse>): Promise<bigint> {
  const { provider, from, blockNumber, fee } = await mined(sending);
  return (await provider.getBalance(from, blockNumber)) + fee - (await provider.getBalance(from, blockNumber - 1));
}
