import { getStakeStateAccountDecoder, STAKE_PROGRAM_ADDRESS } from "@solana-program/stake";
import type { Address } from "@solana/kit";
import { STAKE_ACCOUNT_BYTES, type StakeAccount, type StakeStatus } from "../client/stakeAccount";
import type { Ledger } from "./Ledger";

/** @param account If the caller has read it already. */
export function readStake(
  ledger: Ledger,
  address: Address,
  account = ledger.account(address),
): StakeAccount | undefined {
  if (account?.programAddress !== STAKE_PROGRAM_ADDRESS || account.data.length !== STAKE_ACCOUNT_BYTES)
    return undefined;
  const { state } = getStakeStateAccountDecoder().decode(account.data);
  if (state.__kind !== "Initialized" && state.__kind !== "Stake") return undefined;
  const idle = {
    address,
    lamports: account.lamports,
    ...state.fields[0].authorized,
    status: "INACTIVE",
    stake: 0n,
  } as const;
  if (state.__kind === "Initialized") return idle;
  const { voterPubkey, stake, activationEpoch, deactivationEpoch } = state.fields[1].delegation;
  return {
    ...idle,
    validator: voterPubkey,
    stake,
    status: statusAt(BigInt(ledger.epoch), activationEpoch, deactivationEpoch),
  };
}

/** As the program has it while the stake history is empty: each change takes to the end of its epoch. */
function statusAt(epoch: bigint, activation: bigint, deactivation: bigint): StakeStatus {
  if (activation === deactivation || epoch > deactivation) return "INACTIVE";
  if (epoch === deactivation) return "DEACTIVATING";
  return epoch === activation ? "ACTIVATING" : "ACTIVE";
}
