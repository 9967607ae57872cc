import type { Hex } from "viem";
import { decodeFunctionData, encodeFunctionData } from "viem/utils";
import { batchDepositAbi, depositContractAbi } from "../../generated/abi/ethereum";
import { readFields } from "./readFields";
import { splitRecords } from "./records";
import { depositDataRoot } from "../../beacon/roots";
import { type DepositEntry, GWEI_PER_ETH } from "./types";

const abi = [...depositContractAbi, ...batchDepositAbi] as const;
const STANDARD_GWEI = 32n * GWEI_PER_ETH;

/** Reads calls of `deposit`, `batchDeposit` and `batchDepositPacked`. */
export class CalldataReader {
  /** A search that finds nothing takes milliseconds, so one file gets only so many. */
  private missesLeft = 100;

  /** Undefined if it is none of the three. */
  read(text: string): DepositEntry[] | undefined {
    const call = decode(`0x${text.trim().toLowerCase().replace(/^0x/, "")}`);
    switch (call?.functionName) {
      case "deposit":
        return [this.withAmount(entryOf(...call.args))];
      case "batchDeposit": {
        const [keys, credentials, signatures, roots] = call.args;
        const count = Math.max(...call.args.map((list) => list.length));
        return Array.from({ length: count }, (_, i) =>
          entryOf(keys[i], credentials[i], signatures[i], roots[i] ?? "0x"),
        );
      }
      case "batchDepositPacked":
        return splitRecords(call.args[1]).map((fields) =>
          readFields({ ...fields, withdrawal_credentials: call.args[0] }),
        );
      default:
        return undefined;
    }
  }

  /** `deposit`'s amount is the call's value, but the root gives away one in whole ETH. */
  private withAmount(entry: DepositEntry): DepositEntry {
    const { deposit } = entry;
    if (deposit === undefined || depositDataRoot(deposit) === deposit.depositDataRoot || this.missesLeft === 0)
      return entry;
    for (let amountGwei = GWEI_PER_ETH; amountGwei <= 2048n * GWEI_PER_ETH; amountGwei += GWEI_PER_ETH) {
      if (depositDataRoot({ ...deposit, amountGwei }) === deposit.depositDataRoot)
        return { ...entry, deposit: { ...deposit, amountGwei } };
    }
    this.missesLeft--;
    return entry;
  }
}

function decode(data: Hex): ReturnType<typeof decodeFunctionData<typeof abi>> | undefined {
  try {
    const call = decodeFunctionData({ abi, data });
    // Anything but the plain encoding may be two calls run together, of which one would go unchecked.
    return encodeFunctionData({ abi, ...call }) === data ? call : undefined;
  } catch {
    return undefined;
  }
}

function entryOf(pubkey: unknown, credentials: unknown, signature: unknown, root: unknown): DepositEntry {
  return readFields({
    pubkey,
    withdrawal_credentials: credentials,
    signature,
    deposit_data_root: root,
    amount: String(STANDARD_GWEI),
  });
}
