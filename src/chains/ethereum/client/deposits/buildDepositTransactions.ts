import type { Address, Hex } from "viem";
import { encodeFunctionData } from "viem/utils";
import { WEI_PER_GWEI } from "../../beacon/constants";
import { batchDepositAbi, depositContractAbi } from "../../../../generated/abi/ethereum";
import { refuseToken } from "./amounts";
import { packRecords } from "./records";
import type { Deposit } from "./types";

/** This is an unsigned transaction, together with the deposits that it makes. */
export interface DepositTransaction {
  to: Address;
  data: Hex;
  /** The sum of the deposits, in wei. */
  value: bigint;
  deposits: Deposit[];
}

/**
 * Deposits go either through a BatchDeposit contract, or straight to the deposit contract with one transaction each.
 */
export type Route = { batchDeposit: Address } | { batchDeposit?: undefined; depositContract: Address };

/**
 * With the real deposit contract about 620 fit in 2^24 gas, and 711 in the 128 KiB that nodes relay. The rest is
 * room for an empty tree and for a Safe's own work.
 */
export const MAX_BATCH = 500;

const ANY_ROOT: Hex = `0x${"0".repeat(64)}`;

/**
 * Builds unsigned transactions for deposits that `checkDeposits` has passed. Each batch has one set of withdrawal
 * credentials, and at most `batchSize` deposits, which is 500 by default and at most. It throws for a network whose
 * deposits are paid in a token.
 *
 * @example
 * for (const { to, data, value } of buildDepositTransactions(deposits, { batchDeposit: "0x…" }))
 *   await wallet.sendTransaction({ to, data, value });
 */
export function buildDepositTransactions(
  deposits: readonly Deposit[],
  route: Route & { batchSize?: number },
): DepositTransaction[] {
  for (const forkVersion of new Set(deposits.map((deposit) => deposit.forkVersion))) refuseToken(forkVersion);
  return splitIntoBatches(deposits, route).map((batch) => toTransaction(batch, route));
}

export function splitIntoBatches(deposits: readonly Deposit[], route: Route & { batchSize?: number }): Deposit[][] {
  const size = route.batchDeposit === undefined ? 1 : Math.min(route.batchSize ?? MAX_BATCH, MAX_BATCH);
  const batches: Deposit[][] = [];
  const open = new Map<Hex, Deposit[]>();
  for (const deposit of deposits) {
    let batch = open.get(deposit.withdrawalCredentials);
    if (batch === undefined || batch.length >= size) batches.push((batch = []));
    batch.push(deposit);
    open.set(deposit.withdrawalCredentials, batch);
  }
  return batches;
}

export function toTransaction(deposits: Deposit[], route: Route, expectedRoot = ANY_ROOT): DepositTransaction {
  const [{ pubkey, withdrawalCredentials, signature, depositDataRoot }] = deposits as [Deposit];
  const value = totalWei(deposits);
  if (route.batchDeposit === undefined) {
    const data = encodeFunctionData({
      abi: depositContractAbi,
      functionName: "deposit",
      args: [pubkey, withdrawalCredentials, signature, depositDataRoot],
    });
    return { to: route.depositContract, data, value, deposits };
  }
  const data = encodeFunctionData({
    abi: batchDepositAbi,
    functionName: "batchDepositPacked",
    args: [withdrawalCredentials, packRecords(deposits), expectedRoot],
  });
  return { to: route.batchDeposit, data, value, deposits };
}

export function totalWei(deposits: readonly Deposit[]): bigint {
  return deposits.reduce((sum, { amountGwei }) => sum + amountGwei, 0n) * WEI_PER_GWEI;
}
