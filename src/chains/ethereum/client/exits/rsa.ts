import {
  constants,
  createPrivateKey,
  createPublicKey,
  type KeyObject,
  privateDecrypt,
  publicEncrypt,
} from "node:crypto";
import { StakesimError } from "../../../../common/StakesimError";

const OAEP = { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: "sha256" };
/** Two hashes and two bytes. */
const PADDING_BYTES = 66;

export function readRsaPublicKey(pem: string): KeyObject {
  try {
    const key = createPublicKey(pem.trim());
    if (key.asymmetricKeyType === "rsa") return key;
  } catch {
    // The same message serves.
  }
  throw new StakesimError("The public key is not an RSA key in PEM");
}

/** Gives base64. */
export function encryptRsa(text: string, key: KeyObject): string {
  const [bits, needed] = [key.asymmetricKeyDetails?.modulusLength ?? 0, 8 * (Buffer.byteLength(text) + PADDING_BYTES)];
  if (bits < needed)
    throw new StakesimError(`An RSA key of ${bits} bits is too small: this message needs ${needed}. Use 4096`);
  return publicEncrypt({ key, ...OAEP }, Buffer.from(text)).toString("base64");
}

export function readRsaPrivateKey(pem: string, passphrase = ""): KeyObject {
  try {
    return createPrivateKey({ key: pem.trim(), passphrase });
  } catch {
    throw new StakesimError(
      pem.includes("ENCRYPTED")
        ? "the private key needs its own password"
        : "it is encrypted with RSA, and the private key is not one in PEM",
    );
  }
}

export function decryptRsa(base64: string, key: KeyObject): Buffer {
  try {
    return privateDecrypt({ key, ...OAEP }, Buffer.from(base64, "base64"));
  } catch {
    throw new StakesimError("it was not encrypted to this key with RSA-OAEP-SHA256, or it is damaged");
  }
}
