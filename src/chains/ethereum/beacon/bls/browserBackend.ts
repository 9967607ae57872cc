import { bls12_381 } from "@noble/curves/bls12-381";
import { deriveChild, deriveMaster } from "micro-key-producer/bls.js";
import type { Bls, Signed, Verdict } from "./types";

const OPTIONS = { DST: "BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_" };

/** Pure JavaScript, and tens of times slower than blst. */
export const bls: Bls = {
  verify: (items) => items.map(verifyOne),
  deriveKey: (seed, path) => path.reduce((key, index) => deriveChild(key, index), deriveMaster(seed)),
  publicKey: (secretKey) => bls12_381.getPublicKey(secretKey),
  sign: (secretKey, message) => bls12_381.sign(message, secretKey, OPTIONS),
};

function verifyOne({ pubkey, message, signature }: Signed): Verdict {
  let failure: Verdict = "bad-pubkey";
  try {
    const key = bls12_381.G1.ProjectivePoint.fromHex(pubkey);
    if (key.is0()) return failure;
    key.assertValidity();
    failure = "bad-signature";
    const point = bls12_381.Signature.fromHex(signature);
    if (point.is0()) return failure;
    return bls12_381.verify(point, message, key, OPTIONS) ? "valid" : "invalid";
  } catch {
    return failure;
  }
}
