import type { Hex } from "viem";
import { describeFork, NETWORKS } from "../networks";
import { areDepositsSigned } from "../signatures";
import type { PendingDeposit, Validator } from "../types";
import { withdrawalAddressOf } from "../validators";
import { inEth, type Refusal, refuseIf } from "./Refusal";

type Deposit = Omit<PendingDeposit, "slot">;

/** For a new key. A known key's deposit is never refused. */
export function refuseFirstDeposit(deposit: Deposit, forkVersion: Hex): Refusal | undefined {
  const isSignedFor = (version: Hex): boolean => areDepositsSigned([deposit], version)[0] === true;
  if (isSignedFor(forkVersion)) return undefined;
  const other = NETWORKS.find((network) => isSignedFor(network.forkVersion));
  const fault = other ? `is for ${describeFork(other.forkVersion)}, not` : "is not valid";
  return {
    code: "invalid_signature",
    reason: `the deposit's signature ${fault} for ${describeFork(forkVersion)}: its ${inEth(Number(deposit.amount))} is lost`,
  };
}

/** Zero credentials are the custom for a top-up, and claim nothing. */
export function ignoredCredentials(
  owner: Pick<Validator, "withdrawalCredentials">,
  deposit: Deposit,
): Refusal | undefined {
  const [kept, claimed] = [owner, deposit].map((each) => withdrawalAddressOf(each) ?? each.withdrawalCredentials);
  return refuseIf(
    kept !== claimed && BigInt(deposit.withdrawalCredentials) !== 0n,
    "credentials_ignored",
    `the key's first deposit fixed its credentials, so this ${inEth(Number(deposit.amount))} goes to ${kept}, not ${claimed}`,
  );
}
