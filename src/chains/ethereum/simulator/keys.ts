import type { Hex } from "viem";
import { bls } from "../beacon/bls/backend";
import type { Config } from "../beacon/config";
import { blsChangeSigningRoot, exitSigningRoot, hex } from "../beacon/roots";
import { forkData } from "../beacon/signatures";
import type { BlsChange, Operation, VoluntaryExit } from "../beacon/types";
import { generateDeposits, type GenerateDepositsParameters, seedOf } from "../client/deposits/generateDeposits";

/** Public, and its signatures are valid on the real network. Never fund its keys. */
const MNEMONIC = "patch slice garden switch carpet debate diamond skill visa bamboo matter bundle";

export type KeyedDeposit = ReturnType<typeof generateDeposits>[number];

let seed: Uint8Array | undefined;

export function makeDeposits(parameters: Omit<GenerateDepositsParameters, "mnemonic">): KeyedDeposit[] {
  return generateDeposits({ ...parameters, mnemonic: MNEMONIC });
}

/** Puts the validator in the registry, active, as a genesis does. */
export function seat({
  pubkey,
  withdrawalCredentials,
  amountGwei,
}: KeyedDeposit): Extract<Operation, { kind: "seat" }> {
  return { kind: "seat", pubkey, withdrawalCredentials, amount: Number(amountGwei) };
}

export function operate(deposits: readonly KeyedDeposit[], firstKey: number, feeRecipient?: Hex): Operation[] {
  return deposits.map(({ pubkey }, offset) => ({
    kind: "operate",
    pubkey,
    operator: { keyIndex: firstKey + offset, ...(feeRecipient && { feeRecipient }) },
  }));
}

export function signExit(config: Config, keyIndex: number, exit: Pick<VoluntaryExit, "epoch" | "validatorIndex">): Hex {
  return hex(bls.sign(keyAt([keyIndex, 0, 0]), exitSigningRoot(exit, forkData(config, "capella"))));
}

export function signBlsChange(config: Config, keyIndex: number, validatorIndex: number, address: Hex): BlsChange {
  const key = keyAt([keyIndex, 0]);
  const change = { validatorIndex, fromBlsPubkey: hex(bls.publicKey(key)), toExecutionAddress: address };
  const signature = hex(bls.sign(key, blsChangeSigningRoot(change, forkData(config, "genesis"))));
  return { kind: "blsChange", ...change, signature };
}

function keyAt(path: number[]): Uint8Array {
  return bls.deriveKey((seed ??= seedOf(MNEMONIC)), [12381, 3600, ...path]);
}
