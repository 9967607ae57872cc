import type { Address, Hex } from "viem";
import { numberToHex } from "viem/utils";
import { transactionHashOf } from "../../common/errorFields";
import { StakesimError } from "../../common/StakesimError";
import type { DevNode } from "../../devnet/DevNode";
import { automined } from "../../devnet/receipts";
import type { Call } from "../../devnet/types";

/** Sends what no account of a scenario may be charged for. */
export const RELAYER = "0x0000000000000000000000000000000057ae51f0";
export const GAS = numberToHex(10_000_000);

const RICHES = 2n ** 120n;

export interface Log {
  address: Address;
  topics: [Hex, ...Hex[]];
  data: Hex;
}

export interface Mined {
  hash: Hex;
  succeeded: boolean;
  fee: bigint;
}

export function fund(node: DevNode, address: Address): Promise<void> {
  return node.setBalance(address, RICHES);
}

export async function impersonate(node: DevNode, address: Address): Promise<void> {
  await fund(node, address);
  await node.send("hardhat_impersonateAccount", address);
}

/** Mines the transaction, whether or not it fails. */
export async function transact(node: DevNode, call: Call): Promise<Mined> {
  const hash = await node.send<Hex>("eth_sendTransaction", { ...call, gas: GAS }).catch((error: unknown) => {
    const minedHash = transactionHashOf(error);
    if (minedHash === undefined) throw error;
    return minedHash;
  });
  const receipt = await automined(node, hash);
  if (receipt === null) throw new StakesimError("The node did not mine the transaction: scenarios need automining");
  const { status, gasUsed, effectiveGasPrice } = receipt;
  return { hash, succeeded: status === "0x1", fee: BigInt(gasUsed) * BigInt(effectiveGasPrice) };
}

export async function logsAfter(node: DevNode, height: Hex): Promise<Log[]> {
  if ((await node.block()).number === height) return [];
  return node.send("eth_getLogs", { fromBlock: numberToHex(BigInt(height) + 1n), toBlock: "latest" });
}
