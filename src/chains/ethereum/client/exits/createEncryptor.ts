import { decodeText } from "../../../../common/readText";
import { encryptKeystore } from "./keystore";
import { formatExit, type SignedExit } from "./messages";
import type { Password } from "./passwords";
import { encryptRsa, readRsaPublicKey } from "./rsa";

/** Give either a password, or the content of an RSA or OpenPGP public key's file. */
export type Recipient = { password: Password } | { publicKey: string | Uint8Array };

/**
 * Returns a function that encrypts an exit message. A password gives the EIP-2335 files that ejectors read, an RSA key
 * gives base64, and an OpenPGP key gives armoured text. It throws if the public key cannot be read.
 *
 * @example
 * import { readFileSync, writeFileSync } from "node:fs";
 *
 * const encrypt = await createEncryptor({ publicKey: readFileSync("public_key.pem") });
 * writeFileSync("exit.enc", await encrypt(exit));
 */
export async function createEncryptor(recipient: Recipient): Promise<(exit: SignedExit) => Promise<string>> {
  const plain = (exit: SignedExit): string => JSON.stringify(formatExit(exit));
  if ("password" in recipient)
    return async (exit) => JSON.stringify(await encryptKeystore(Buffer.from(plain(exit)), recipient.password));

  const file = Buffer.from(recipient.publicKey);
  if (/-----BEGIN (?!PGP)/.test(decodeText(file))) {
    const key = readRsaPublicKey(decodeText(file));
    return async (exit) => encryptRsa(plain(exit), key);
  }
  const { encryptPgp, readPgpPublicKey } = await import("./pgp");
  const key = await readPgpPublicKey(file);
  return (exit) => encryptPgp(plain(exit), key);
}
