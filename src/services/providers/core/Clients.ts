import { createPublicKey, type KeyObject } from "node:crypto";
import { StakesimError } from "../../../common/StakesimError";
import { createEncryptor } from "../../../chains/ethereum/client/exits/createEncryptor";
import type { SignedExit } from "../../../chains/ethereum/client/exits/messages";
import { readRsaPublicKey } from "../../../chains/ethereum/client/exits/rsa";
import type { Seed } from "./Seed";

type Encrypt = (exit: SignedExit) => Promise<string>;

export interface Client {
  apiKey: string;
  tokenKey?: KeyObject;
  encryptWithRsa?: Encrypt;
  encryptWithPgp?: Encrypt;
}

/** The public keys that a client hands to its provider, out of band. */
export interface ClientKeys {
  /** RSA of 4,096 bits, in PEM: verifies Galaxy's tokens. */
  tokenPublicKey?: string;
  /** Another such key: Galaxy and Figment encrypt exit messages to it. */
  exitPublicKey?: string;
  /** Armoured OpenPGP. Figment then uses this one. */
  pgpPublicKey?: string;
}

/** What one client of the sandbox authenticates and decrypts with. All of it is throw-away. */
export interface Credentials {
  apiKey: string;
  /** Signs Galaxy's tokens. */
  privateKeyPem: string;
  /** Opens exit messages. */
  exitPrivateKeyPem: string;
}

const RSA_BITS = 4096;

export class Clients {
  private readonly byKey = new Map<string, Client>();

  constructor(private readonly seed: Seed) {}

  find(apiKey: unknown): Client | undefined {
    return typeof apiKey === "string" ? this.byKey.get(apiKey) : undefined;
  }

  async add(keys: ClientKeys): Promise<string> {
    const apiKey = `sandbox_${this.seed.bytes(this.seed.next("client"), 16).toString("hex")}`;
    this.byKey.set(apiKey, { apiKey, ...(await readKeys("addClient", keys)) });
    return apiKey;
  }

  async setKeys(apiKey: string, keys: ClientKeys): Promise<void> {
    const client = this.find(apiKey);
    if (client === undefined) throw new StakesimError("setClientKeys: no client has this API key");
    Object.assign(client, await readKeys("setClientKeys", keys));
  }

  /** A client, with both of its key pairs made for it. It takes a second or two. */
  async create(): Promise<Credentials> {
    const pairs = await Promise.all([this.seed.rsaKey(this.seed.next("rsa")), this.seed.rsaKey(this.seed.next("rsa"))]);
    const [tokenPublicKey, exitPublicKey] = pairs.map(
      (key) => createPublicKey(key).export({ type: "spki", format: "pem" }) as string,
    );
    const [privateKeyPem = "", exitPrivateKeyPem = ""] = pairs.map(
      (key) => key.export({ type: "pkcs8", format: "pem" }) as string,
    );
    return { apiKey: await this.add({ tokenPublicKey, exitPublicKey }), privateKeyPem, exitPrivateKeyPem };
  }
}

async function readKeys(place: string, keys: ClientKeys): Promise<Partial<Client>> {
  const { tokenPublicKey, exitPublicKey, pgpPublicKey } = keys;
  const rsa = (name: string, pem: string): KeyObject => {
    const key = readRsaPublicKey(pem);
    if (key.asymmetricKeyDetails?.modulusLength === RSA_BITS) return key;
    throw new StakesimError(`${place}.${name} must have ${RSA_BITS} bits, as the providers require`);
  };
  const read: Partial<Client> = {};
  if (tokenPublicKey !== undefined) read.tokenKey = rsa("tokenPublicKey", tokenPublicKey);
  if (exitPublicKey !== undefined && rsa("exitPublicKey", exitPublicKey))
    read.encryptWithRsa = await createEncryptor({ publicKey: exitPublicKey });
  if (pgpPublicKey !== undefined) read.encryptWithPgp = await createEncryptor({ publicKey: pgpPublicKey });
  return read;
}
