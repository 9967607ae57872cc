import type { Hex } from "viem";
import { bls } from "../../beacon/bls/backend";
import type { Signed } from "../../beacon/bls/types";
import { describeFork, findNetwork, NETWORKS } from "../../beacon/networks";
import { bytes, depositSigningRoot } from "../../beacon/roots";
import type { Deposit, Problem } from "./types";

const LOST = "the deposit contract would take the ETH and no validator would appear";

export function toSigned(
  deposit: Pick<Deposit, "pubkey" | "withdrawalCredentials" | "amountGwei" | "signature">,
  forkVersion: Hex,
): Signed {
  return {
    pubkey: bytes(deposit.pubkey),
    message: depositSigningRoot(deposit, forkVersion),
    signature: bytes(deposit.signature),
  };
}

/** For each deposit, what is wrong with its signature or its network labels, and the fork that it is signed for. */
export function checkSignatures(
  deposits: readonly Deposit[],
  target: Hex | undefined,
): { problems: Problem[]; signedFor?: Hex }[] {
  const search = new ForkSearch();
  const required = deposits.map((deposit) => target ?? deposit.forkVersion ?? forkOfName(deposit));
  // Unlabelled deposits are most likely all for the network of the first.
  const first = deposits[required.indexOf(undefined)];
  const guess = (first && search.find(first)) ?? "0x00000000";
  const verdicts = bls.verify(deposits.map((deposit, index) => toSigned(deposit, required[index] ?? guess)));

  return deposits.map((deposit, index) => {
    const [verdict, fork] = [verdicts[index], required[index]];
    // With a network named and a signature for it, labels can do no harm.
    const problems = verdict === "valid" && target !== undefined ? [] : checkLabels(deposit);
    if (verdict === "valid") return { problems, signedFor: fork ?? guess };
    if (verdict === "bad-pubkey")
      return {
        problems: [...problems, { code: "invalid_pubkey", message: `pubkey is not a BLS public key: ${LOST}` }],
      };
    if (verdict === "bad-signature")
      return {
        problems: [...problems, { code: "malformed_signature", message: `signature is not a BLS signature: ${LOST}` }],
      };

    const signedFor = search.find(deposit, fork ?? guess);
    if (fork !== undefined || signedFor === undefined)
      problems.push({ code: "invalid_signature", message: explain(fork, signedFor) });
    return { problems, signedFor };
  });
}

function explain(required: Hex | undefined, signedFor: Hex | undefined): string {
  if (required === undefined)
    return "the signature is valid for no known network; if it is for a private one, give its fork version";
  const found = signedFor === undefined ? "nor for any known network" : `but for ${describeFork(signedFor)}`;
  return `the signature is not valid for ${describeFork(required)}, ${found}: ${LOST}`;
}

function forkOfName({ networkName }: Deposit): Hex | undefined {
  return networkName === undefined ? undefined : findNetwork(networkName)?.forkVersion;
}

function checkLabels(deposit: Deposit): Problem[] {
  const [named, stated] = [forkOfName(deposit), deposit.forkVersion];
  if (named === undefined || stated === undefined || named === stated) return [];
  return [
    {
      code: "network_mismatch",
      message: `its network name means ${describeFork(named)}, but its fork_version is that of ${describeFork(stated)}`,
    },
  ];
}

class ForkSearch {
  private order = NETWORKS.map(({ forkVersion }) => forkVersion);

  find(deposit: Deposit, failed?: Hex): Hex | undefined {
    const candidates = [...new Set([deposit.forkVersion, ...this.order])].filter(
      (fork): fork is Hex => fork !== undefined && fork !== failed,
    );
    const found = candidates.find((fork) => bls.verify([toSigned(deposit, fork)])[0] === "valid");
    if (found) this.order = [found, ...this.order.filter((fork) => fork !== found)];
    return found;
  }
}
