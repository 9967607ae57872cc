import { parseJson } from "../../common/parseJson";
import { decodeText } from "../../common/readText";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { decryptKeystore, isKeystore } from "./keystore";
import { parseExits, type SignedExit } from "./messages";
import type * as Pgp from "./pgp";
import { decryptRsa, readRsaPrivateKey } from "./rsa";

export interface Secrets {
  /** For keystores, and for a private key that has one. As it is in its file: no need to trim it. */
  password?: string;
  /** An RSA key in PEM, or an OpenPGP secret key. */
  privateKey?: string | Uint8Array;
}

/** The file is encrypted, and what would open it is missing or wrong. */
export class LockedError extends StakesimError {}

/** The smallest RSA key that holds an exit message has over 2,048 bits. */
const BASE64 = /^[A-Za-z0-9+/]{340,}={0,2}$/;
/** A session key for a public key, in the old and new packet formats. */
const PGP_FIRST_BYTES = [0x84, 0x85, 0xc1];

/**
 * Reads exit messages in any form, plain or encrypted.
 *
 * @example
 * const exits = await new ExitOpener({ password }).open(readFileSync("exit.json"));
 */
export class ExitOpener {
  readonly #secrets: Secrets;
  #rsaKey: ReturnType<typeof readRsaPrivateKey> | undefined;
  #pgpKey: ReturnType<typeof Pgp.readPgpPrivateKey> | undefined;

  constructor(secrets: Secrets = {}) {
    this.#secrets = secrets;
  }

  async open(file: string | Uint8Array): Promise<SignedExit[]> {
    const bytes = toBytes(file);
    const text = decodeText(bytes);
    const compact = text.replace(/\s/g, "");
    if (PGP_FIRST_BYTES.includes(bytes[0] ?? 0) || text.trimStart().startsWith("-----BEGIN PGP MESSAGE"))
      return unlock(() => this.#openPgp(bytes));
    if (compact.length < 4000 && BASE64.test(compact)) return unlock(async () => this.#openRsa(compact));

    const json = parseJson(text);
    if (!isKeystore(json)) return parseExits(json);
    return unlock(() => decryptKeystore(json, this.#secrets.password ?? missing("a password")));
  }

  #openRsa(base64: string): Uint8Array {
    this.#rsaKey ??= readRsaPrivateKey(decodeText(this.#privateKey("an RSA key")), this.#passphrase);
    return decryptRsa(base64, this.#rsaKey);
  }

  async #openPgp(bytes: Uint8Array): Promise<Uint8Array> {
    const file = this.#privateKey("an OpenPGP key");
    const { decryptPgp, readPgpPrivateKey } = await import("./pgp");
    return decryptPgp(bytes, await (this.#pgpKey ??= readPgpPrivateKey(file, this.#passphrase)));
  }

  #privateKey(kind: string): Uint8Array {
    return toBytes(this.#secrets.privateKey ?? missing(kind));
  }

  /** The first line, as openssl and gpg read a password file. */
  get #passphrase(): string | undefined {
    return this.#secrets.password?.split(/\r?\n/)[0];
  }
}

async function unlock(decrypt: () => Promise<Uint8Array>): Promise<SignedExit[]> {
  let plain: Uint8Array;
  try {
    plain = await decrypt();
  } catch (error) {
    throw new LockedError(messageOf(error));
  }
  if (plain.length === 32) throw new StakesimError("it is a validator's keystore, not an exit message");
  try {
    return parseExits(parseJson(decodeText(plain)));
  } catch (error) {
    throw new StakesimError(`once decrypted, ${messageOf(error)}`);
  }
}

function missing(what: string): never {
  throw new StakesimError(`it is encrypted with ${what}, and none was given`);
}

function toBytes(file: string | Uint8Array): Uint8Array {
  return typeof file === "string" ? Buffer.from(file) : file;
}
