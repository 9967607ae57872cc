import type { Abi, Hex } from "viem";
import { decodeFunctionData, encodeFunctionData, parseAbi, toFunctionSelector } from "viem/utils";
import { WEI_PER_GWEI } from "../../beacon/constants";
import { depositDataRoot } from "../../beacon/roots";
import { batchDepositAbi, depositContractAbi } from "../../../../generated/abi/ethereum";
import { readFields } from "./readFields";
import { splitRecords } from "./records";
import { type DepositCall, type DepositEntry, GWEI_PER_ETH, STANDARD_GWEI } from "./types";

const abi = [
  ...depositContractAbi,
  ...batchDepositAbi,
  // stakefish's, of 2020 and of 2025.
  ...parseAbi([
    "function batchDeposit(bytes pubkeys, bytes credentials, bytes signatures, bytes32[] roots) payable",
    "function batchDeposit(bytes pubkeys, bytes credentials, bytes signatures, bytes32[] roots, uint256[] wei_) payable",
  ]),
] as const;
type Call = ReturnType<typeof decodeFunctionData<typeof abi>>;

const FUNCTIONS = new Map(
  abi.flatMap((item) =>
    item.type === "function" && item.stateMutability === "payable"
      ? [[toFunctionSelector(item).slice(2), item] as const]
      : [],
  ),
);

/** The calls' selectors, as alternatives for a regular expression. */
export const SELECTORS = [...FUNCTIONS.keys()].join("|");

/** Reads calls of the deposit contract, of BatchDeposit and Staked's contract, and of stakefish's. */
export class CalldataReader {
  /** A search that finds nothing takes milliseconds, so one file gets only so many. */
  private missesLeft = 100;

  /** @param amountGwei Of a `deposit`, which does not state its own. Undefined if the call is none of these. */
  read(data: Hex, amountGwei?: bigint): DepositEntry[] | undefined {
    const call = decode(data);
    const entries = call && entriesOf(call);
    if (call === undefined || !entries?.length) return undefined;
    const functionName = call.functionName as DepositCall["functionName"];
    return entries.map((entry) => ({
      ...(functionName === "deposit" ? this.withAmount(entry, amountGwei) : entry),
      call: { functionName },
    }));
  }

  /** The root gives away an amount in whole ETH. */
  private withAmount(entry: DepositEntry, stated = STANDARD_GWEI): DepositEntry {
    const { deposit } = entry;
    if (deposit === undefined) return entry;
    const fits = (amountGwei: bigint): boolean =>
      depositDataRoot({ ...deposit, amountGwei }) === deposit.depositDataRoot;
    const wholes = (): bigint[] => Array.from({ length: 2048 }, (_, index) => BigInt(index + 1) * GWEI_PER_ETH);
    const amountGwei = [stated, STANDARD_GWEI].find(fits) ?? (this.missesLeft > 0 ? wholes().find(fits) : undefined);
    if (amountGwei !== undefined) return { ...entry, deposit: { ...deposit, amountGwei } };
    this.missesLeft--;
    return { ...entry, isAmountUnknown: true };
  }
}

function decode(data: Hex): Call | undefined {
  const item = FUNCTIONS.get(data.slice(2, 10));
  if (item === undefined) return undefined;
  try {
    const call = decodeFunctionData({ abi: [item], data }) as Call;
    // Anything but the plain encoding may be two calls run together, of which one would go unchecked.
    return encodeFunctionData({ abi: [item] as Abi, ...call }) === data ? call : undefined;
  } catch {
    return undefined;
  }
}

function entriesOf(call: Call): DepositEntry[] | undefined {
  if (call.functionName === "deposit") return [entryOf(...call.args)];
  if (call.functionName === "batchDepositPacked")
    return splitRecords(call.args[1]).map((fields) => readFields({ ...fields, withdrawal_credentials: call.args[0] }));
  if (call.functionName !== "batchDeposit") return undefined;

  const [joinedKeys, credentials, joinedSignatures, roots, amounts] = call.args;
  const [keys, signatures] = [split(joinedKeys, 48), split(joinedSignatures, 96)];
  const lists = [keys, signatures, roots, amounts ?? [], typeof credentials === "string" ? [] : credentials];
  return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, i) => {
    const wei = amounts ? amounts[i] : STANDARD_GWEI * WEI_PER_GWEI;
    const amount = wei !== undefined && wei % WEI_PER_GWEI === 0n ? String(wei / WEI_PER_GWEI) : "";
    const owner = typeof credentials === "string" ? credentials : credentials[i];
    return entryOf(keys[i], owner, signatures[i], roots[i] ?? "0x", amount);
  });
}

function split(items: Hex | readonly Hex[], size: number): readonly string[] {
  return typeof items === "string" ? (items.slice(2).match(new RegExp(`.{1,${2 * size}}`, "g")) ?? []) : items;
}

function entryOf(
  pubkey: unknown,
  credentials: unknown,
  signature: unknown,
  root: unknown,
  amount = String(STANDARD_GWEI),
): DepositEntry {
  return readFields({ pubkey, withdrawal_credentials: credentials, signature, deposit_data_root: root, amount });
}
