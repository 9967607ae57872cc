import { decodeText } from "../../../../common/readText";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { atPlace, isArmoured, isBase64, isKeystore, type Item, itemsInText } from "./findItems";
import { decryptKeystore } from "./keystore";
import { exitOf, type Message, NO_MESSAGES, parseMessage, type SignedExit } from "./messages";
import { nameOf, refuseContainer } from "./otherForms";
import { type Password, passwordText } from "./passwords";
import type * as Pgp from "./pgp";
import { decryptRsa, readRsaPrivateKey } from "./rsa";

export interface Secrets {
  /**
   * The password of the keystores, or of a private key that has one. Give it as it is in its file, without trimming it.
   */
  password?: Password;
  /** An RSA key in PEM, or an OpenPGP secret key. */
  privateKey?: string | Uint8Array;
}

/** The file is encrypted, and what would open it is missing or wrong. */
export class LockedError extends StakesimError {}

/** A session key for a public key, in the old and new packet formats. */
const PGP_FIRST_BYTES = [0x84, 0x85, 0xc1];

/**
 * This class reads exit messages in any form, whether plain or encrypted. Give it the password or the private key that
 * opens them.
 *
 * @example
 * import { readFileSync } from "node:fs";
 *
 * const opener = new ExitOpener({ privateKey: readFileSync("private_key.pem") });
 * const exits = await opener.open(readFileSync("exit.enc"));
 */
export class ExitOpener {
  readonly #secrets: Secrets;
  #rsaKey: ReturnType<typeof readRsaPrivateKey> | undefined;
  #pgpKey: ReturnType<typeof Pgp.readPgpPrivateKey> | undefined;

  constructor(secrets: Secrets = {}) {
    this.#secrets = secrets;
  }

  /**
   * Returns the exits in a file's content, without verifying their signatures. It throws if the content holds no exit,
   * holds a BLS-to-execution change, or cannot be decrypted.
   *
   * @example
   * import { readFileSync } from "node:fs";
   *
   * const exits = await new ExitOpener({ password }).open(readFileSync("exit.json"));
   */
  async open(file: string | Uint8Array): Promise<SignedExit[]> {
    return (await this.openMessages(file)).map(exitOf);
  }

  /**
   * Does what `open` does, but accepts BLS-to-execution changes too.
   *
   * @example
   * import { readFileSync } from "node:fs";
   *
   * const messages = await new ExitOpener().openMessages(readFileSync("messages.json"));
   * const changes = messages.flatMap((message) => ("change" in message ? [message.change] : []));
   */
  async openMessages(file: string | Uint8Array): Promise<Message[]> {
    const bytes = toBytes(file);
    if (isPgp(bytes)) return unlock({ value: bytes }, () => this.#openPgp(bytes));
    refuseContainer(bytes);
    const items = itemsInText(decodeText(bytes));
    if (items.length === 0) throw new StakesimError(NO_MESSAGES);
    const opened: Message[][] = [];
    for (const item of items) opened.push(await this.#openItem(item));
    return opened.flat();
  }

  async #openItem(item: Item): Promise<Message[]> {
    const { value } = item;
    if (isKeystore(value) && nameOf(value) === undefined)
      return unlock(item, () => decryptKeystore(value, this.#secrets.password ?? missing("a password")));
    if (typeof value === "string" && isArmoured(value)) return unlock(item, () => this.#openPgp(toBytes(value)));
    if (typeof value === "string" && isBase64(value)) return unlock(item, () => this.#openBase64(value));
    return [atPlace(item, () => parseMessage(value))];
  }

  /** RSA's bytes are random, and may start as OpenPGP's do. Then the key decides. */
  async #openBase64(base64: string): Promise<Uint8Array> {
    const bytes = Buffer.from(base64, "base64");
    const hasPemKey = /-----BEGIN (?!PGP)/.test(decodeText(toBytes(this.#secrets.privateKey ?? "")));
    return isArmoured(bytes.toString()) || (isPgp(bytes) && !hasPemKey) ? this.#openPgp(bytes) : this.#openRsa(base64);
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
    const { password } = this.#secrets;
    return password && passwordText(password).split(/\r?\n/)[0];
  }
}

async function unlock({ place }: Item, decrypt: () => Promise<Uint8Array>): Promise<Message[]> {
  const lead = place === undefined ? "" : `${place}: `;
  let plain: Uint8Array;
  try {
    plain = await decrypt();
  } catch (error) {
    throw new LockedError(lead + messageOf(error));
  }
  try {
    const items = itemsInText(decodeText(plain));
    if (items.length === 0) throw new StakesimError(NO_MESSAGES);
    return items.map((item) => atPlace(item, () => parseMessage(item.value)));
  } catch (error) {
    throw new StakesimError(`${lead}once decrypted, ${messageOf(error)}`);
  }
}

function isPgp(bytes: Uint8Array): boolean {
  return PGP_FIRST_BYTES.includes(bytes[0] ?? 0);
}

function missing(what: string): never {
  throw new StakesimError(`it is encrypted with ${what}, and none was given`);
}

function toBytes(file: string | Uint8Array): Uint8Array {
  return typeof file === "string" ? Buffer.from(file) : file;
}
