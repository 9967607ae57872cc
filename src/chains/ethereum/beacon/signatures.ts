import type { Hex } from "viem";
import { bls } from "./bls/backend";
import type { Config } from "./config";
import { type ForkName, FORKS } from "./forks";
import { bytes, depositSigningRoot, type ForkData } from "./roots";
import type { PendingDeposit } from "./types";

type Deposit = Omit<PendingDeposit, "slot">;

const MAX_REMEMBERED = 50_000;

/** A millisecond each, and history is replayed. */
const verdicts = new Map<string, boolean>();

export function forkData({ network }: Pick<Config, "network">, fork: ForkName): ForkData {
  const { versions, genesisValidatorsRoot } = FORKS[network];
  return { forkVersion: versions[fork], genesisValidatorsRoot };
}

export function isSigned(pubkey: Hex, message: Uint8Array, signature: Hex): boolean {
  return bls.verify([{ pubkey: bytes(pubkey), message, signature: bytes(signature) }])[0] === "valid";
}

export function areDepositsSigned(deposits: readonly Deposit[], forkVersion: Hex): boolean[] {
  if (verdicts.size > MAX_REMEMBERED) verdicts.clear();
  const keyOf = ({ pubkey, withdrawalCredentials, amount, signature }: Deposit): string =>
    [forkVersion, pubkey, withdrawalCredentials, amount, signature].join();
  const unseen = deposits.filter((deposit) => !verdicts.has(keyOf(deposit)));
  const results = bls.verify(
    unseen.map((deposit) => ({
      pubkey: bytes(deposit.pubkey),
      message: depositSigningRoot({ ...deposit, amountGwei: BigInt(deposit.amount) }, forkVersion),
      signature: bytes(deposit.signature),
    })),
  );
  unseen.forEach((deposit, index) => verdicts.set(keyOf(deposit), results[index] === "valid"));
  return deposits.map((deposit) => verdicts.get(keyOf(deposit)) === true);
}
