import {
  PublicKey,
  SecretKey,
  Signature,
  type SignatureSet,
  verify,
  verifyMultipleAggregateSignatures,
} from "@chainsafe/blst";
import type { Bls, Signed, Verdict } from "./types";

// Native. The browser build has browserBackend.ts in its place.

/** Large enough to share the final pairing, and small enough to go through again for one bad signature. */
const BATCH = 128;

export const bls: Bls = {
  verify(items) {
    const verdicts: Verdict[] = [];
    for (let start = 0; start < items.length; start += BATCH)
      verdicts.push(...verifyBatch(items.slice(start, start + BATCH)));
    return verdicts;
  },
  deriveKey: (seed, path) =>
    path.reduce((key, index) => key.deriveChildEip2333(index), SecretKey.deriveMasterEip2333(seed)).toBytes(),
  publicKey: (secretKey) => SecretKey.fromBytes(secretKey).toPublicKey().toBytes(),
  sign: (secretKey, message) => SecretKey.fromBytes(secretKey).sign(message).toBytes(),
};

function verifyBatch(items: readonly Signed[]): Verdict[] {
  // The batch checks the subgroups itself, on all cores. Its random weights keep two errors from cancelling.
  const sets = items.map((item) => parse(item, false));
  const allValid =
    sets.length > 1 &&
    sets.every((set) => typeof set !== "string") &&
    verifyMultipleAggregateSignatures(sets, true, true);
  return items.map((item) => (allValid ? "valid" : verifyOne(item)));
}

function verifyOne(item: Signed): Verdict {
  const set = parse(item, true);
  if (typeof set === "string") return set;
  return verify(set.msg, set.pk, set.sig) ? "valid" : "invalid";
}

function parse({ pubkey, message, signature }: Signed, checkSubgroups: boolean): SignatureSet | Verdict {
  let failure: Verdict = "bad-pubkey";
  try {
    const pk = PublicKey.fromBytes(pubkey, checkSubgroups);
    failure = "bad-signature";
    return { msg: message, pk, sig: Signature.fromBytes(signature, checkSubgroups) };
  } catch {
    return failure;
  }
}
