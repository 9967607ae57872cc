import { setImmediate } from "node:timers/promises";
import type { Hex } from "viem";
import { bls } from "../../beacon/bls/backend";
import type { Signed, Verdict } from "../../beacon/bls/types";
import { bytes, exitSigningRoot, type ForkData, hex } from "../../beacon/roots";
import { StakesimError } from "../../../../common/StakesimError";
import { toPubkey } from "../../../../common/toHex";
import type { SignedExit } from "./messages";
import { EXIT_NETWORKS, type ExitNetwork, toExitNetwork } from "./networks";

/**
 * This is the verdict on an exit's signature. It is "well_formed_unverifiable" when the validator's public key is not
 * known.
 */
export interface ExitVerdict {
  verdict: "valid" | "invalid_signature" | "malformed_signature" | "well_formed_unverifiable";
  reason?: string;
  /** The network and fork under which the signature verifies, if it does under any known one. */
  signedFor?: SignedFor;
}

export interface SignedFor {
  network: string;
  fork: string;
  forkVersion: Hex;
}

type Domain = SignedFor & ForkData;
type Item = { exit: SignedExit; pubkey?: string };

const BATCH = 128;
/** Trying every fork takes 40 ms. After so many vain searches, only the forks found so far are tried. */
const MAX_VAIN_SEARCHES = 25;

/**
 * Verifies the signatures of exits, and returns a verdict for each, in order. Only a signature for the Capella fork is
 * valid, whatever the message's epoch. If you name no network, a signature for any known one passes. It throws if a
 * public key is not a BLS key.
 *
 * @example
 * const [{ verdict, reason }] = await verifyExits([{ exit, pubkey }], "hoodi");
 */
export async function verifyExits(items: readonly Item[], network?: string | ExitNetwork): Promise<ExitVerdict[]> {
  const search = new DomainSearch(network === undefined ? undefined : toExitNetwork(network));
  // With any real key, the library says whether a signature is a point.
  const standIn = hex(bls.publicKey(bytes(`0x${"01".padStart(64, "0")}`)));
  const verdicts: ExitVerdict[] = [];
  for (let start = 0; start < items.length; start += BATCH) {
    const batch = items.slice(start, start + BATCH);
    const domain = search.likeliest;
    const results = bls.verify(batch.map(({ exit, pubkey = standIn }) => toSigned(exit, pubkey, domain)));
    verdicts.push(...batch.map((item, index) => judge(item, results[index], domain, search)));
    // A daemon has requests to answer meanwhile.
    await setImmediate();
  }
  return verdicts;
}

function judge({ exit, pubkey }: Item, result: Verdict | undefined, tried: Domain, search: DomainSearch): ExitVerdict {
  if (result === "bad-pubkey") throw new StakesimError("The public key is not a BLS public key");
  if (result === "bad-signature")
    return { verdict: "malformed_signature", reason: "the signature is not a point on the curve, so no key made it" };
  if (pubkey === undefined)
    return {
      verdict: "well_formed_unverifiable",
      reason: "the signature was not verified, for want of the validator's public key",
    };

  const found = result === "valid" ? tried : search.find(exit, pubkey);
  const signedFor = found && { network: found.network, fork: found.fork, forkVersion: found.forkVersion };
  if (found && search.accepted.includes(found)) return { verdict: "valid", signedFor };
  const wanted = search.accepted.length === 1 ? describe(tried) : "a Capella version";
  const reason = found
    ? `it is signed for ${describe(found)}, and only ${wanted} is valid`
    : `the signature is not this key's for ${wanted}, nor for any other fork that was tried`;
  return { verdict: "invalid_signature", reason, signedFor };
}

class DomainSearch {
  readonly accepted: Domain[];
  private order: Domain[];
  private readonly hits = new Set<Domain>();
  private vainSearches = 0;

  constructor(network: ExitNetwork | undefined) {
    const own = network ? domainsOf(network) : [];
    const all = [...own, ...EXIT_NETWORKS.filter((known) => known !== network).flatMap(domainsOf)];
    this.accepted = (network ? own : all).filter(({ fork }) => fork === "capella");
    this.order = [...new Set([...this.accepted, ...all])];
  }

  get likeliest(): Domain {
    return this.order.find((domain) => this.accepted.includes(domain)) as Domain;
  }

  find(exit: SignedExit, pubkey: string): Domain | undefined {
    const isWorthTrying = (domain: Domain): boolean =>
      this.vainSearches < MAX_VAIN_SEARCHES ||
      this.hits.has(domain) ||
      (this.accepted.length > 1 && this.accepted.includes(domain));
    const found = this.order.find(
      (domain) => isWorthTrying(domain) && bls.verify([toSigned(exit, pubkey, domain)])[0] === "valid",
    );
    if (found === undefined) this.vainSearches++;
    else this.order = [...new Set([found, ...this.order])];
    if (found) this.hits.add(found);
    return found;
  }
}

function domainsOf({ name, versions, genesisValidatorsRoot }: ExitNetwork): Domain[] {
  return Object.entries(versions).map(([fork, forkVersion]) => ({
    network: name,
    fork,
    forkVersion,
    genesisValidatorsRoot,
  }));
}

function toSigned(exit: SignedExit, pubkey: string, domain: Domain): Signed {
  return {
    pubkey: bytes(toPubkey(pubkey, "The public key")),
    message: exitSigningRoot(exit, domain),
    signature: bytes(exit.signature),
  };
}

function describe({ network, fork, forkVersion }: SignedFor): string {
  return `${fork.charAt(0).toUpperCase()}${fork.slice(1)} on ${network} (${forkVersion})`;
}
