import type { Hex } from "viem";
import type { DevNode } from "./DevNode";

export interface Receipt {
  status: Hex;
  blockHash: Hex;
  blockNumber: Hex;
  gasUsed: Hex;
  effectiveGasPrice: Hex;
}

const POLLS = 500;
const POLL_MS = 1;

export function findReceipt(node: DevNode, hash: unknown): Promise<Receipt | null> {
  return node.send("eth_getTransactionReceipt", hash);
}

/** Waits for automining: unlike Hardhat, Anvil answers a transaction before it has mined it. */
export async function automined(node: DevNode, hash: unknown): Promise<Receipt | null> {
  let receipt = await findReceipt(node, hash);
  if (receipt !== null || !(await node.send("hardhat_getAutomine"))) return receipt;
  for (let poll = 0; receipt === null && poll < POLLS; poll++) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    receipt = await findReceipt(node, hash);
  }
  return receipt;
}
