import { createCipheriv, createHash, pbkdf2, randomBytes, randomUUID, scrypt } from "node:crypto";
import { promisify } from "node:util";
import { check, integer } from "../../../../common/checkFields";
import { isRecord } from "../../../../common/isRecord";
import { StakesimError } from "../../../../common/StakesimError";
import { doubtAbout, normalisePassword, type Password, passwordToEncryptWith, readingsOf } from "./passwords";

// EIP-2335. Not @chainsafe/bls-keystore: each of its versions reads passwords in only one of the two ways.

type Fields = Record<string, unknown>;

const ROUNDS = 262_144;
// Four times what tools write, so that a file cannot ask for hours or gigabytes.
const MAX_ROUNDS = 4 * ROUNDS;
const MAX_SCRYPT_COST = 4 * ROUNDS * 8;

export type Keystore = Fields & { crypto: Fields };

export class WrongPasswordError extends StakesimError {}

export async function decryptKeystore({ crypto }: Keystore, password: Password): Promise<Buffer> {
  const [kdf, checksum, cipher] = [moduleOf(crypto, "kdf"), moduleOf(crypto, "checksum"), moduleOf(crypto, "cipher")];
  if (checksum.function !== "sha256" || cipher.function !== "aes-128-ctr")
    throw new StakesimError("the keystore must use sha256 and aes-128-ctr");
  const [sum, sealed] = [bytesOf(checksum.message, "checksum.message"), bytesOf(cipher.message, "cipher.message")];
  const iv = bytesOf(cipher.params.iv, "cipher.params.iv");
  if (iv.length !== 16) throw new StakesimError("the keystore's cipher.params.iv must be 16 bytes");

  for (const candidate of readingsOf(password)) {
    const key = await deriveKey(kdf, candidate);
    if (checksumOf(key, sealed).equals(sum)) return aes(key, iv, sealed);
  }
  const doubt = doubtAbout(password);
  throw new WrongPasswordError(`the password is wrong, or the file is damaged${doubt ? `: ${doubt}` : ""}`);
}

/** With pbkdf2, the only function that Lido's ejector takes. */
export async function encryptKeystore(secret: Uint8Array, password: Password): Promise<object> {
  const params = { dklen: 32, c: ROUNDS, prf: "hmac-sha256", salt: randomBytes(32).toString("hex") };
  const kdf = { function: "pbkdf2", params, message: "" };
  const [key, iv] = [await deriveKey(kdf, normalisePassword(passwordToEncryptWith(password))), randomBytes(16)];
  const sealed = aes(key, iv, secret);
  const checksum = { function: "sha256", params: {}, message: checksumOf(key, sealed).toString("hex") };
  const cipher = { function: "aes-128-ctr", params: { iv: iv.toString("hex") }, message: sealed.toString("hex") };
  return { version: 4, uuid: randomUUID(), path: "", pubkey: "", crypto: { kdf, checksum, cipher } };
}

function deriveKey({ function: name, params }: Fields & { params: Fields }, password: string): Promise<Buffer> {
  const salt = bytesOf(params.salt, "kdf.params.salt");
  const number = (field: string, max: number): number => {
    check(`the keystore's kdf.params.${field}`, params[field], integer(1, max));
    return Number(params[field]);
  };
  if (name === "pbkdf2" && params.prf === "hmac-sha256")
    return promisify(pbkdf2)(password, salt, number("c", MAX_ROUNDS), 32, "sha256");
  if (name !== "scrypt") throw new StakesimError("the keystore must use scrypt, or pbkdf2 with hmac-sha256");

  const [r, p] = [number("r", 64), number("p", 64)];
  const N = number("n", Math.floor(MAX_SCRYPT_COST / r / p));
  return new Promise((resolve, reject) =>
    scrypt(password, salt, 32, { N, r, p, maxmem: 256 * MAX_SCRYPT_COST }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

/** In counter mode, encrypting and decrypting are the same. */
function aes(key: Buffer, iv: Buffer, input: Uint8Array): Buffer {
  return createCipheriv("aes-128-ctr", key.subarray(0, 16), iv).update(input);
}

function checksumOf(key: Buffer, sealed: Buffer): Buffer {
  return createHash("sha256").update(key.subarray(16)).update(sealed).digest();
}

function moduleOf(crypto: Fields, name: string): Fields & { params: Fields } {
  const module = crypto[name];
  if (!isRecord(module)) throw new StakesimError(`the keystore has no crypto.${name}`);
  return { ...module, params: isRecord(module.params) ? module.params : {} };
}

function bytesOf(value: unknown, name: string): Buffer {
  const digits = typeof value === "string" ? value.trim().replace(/^0x/i, "") : "?";
  if (digits.length % 2 !== 0 || /[^0-9a-f]/i.test(digits))
    throw new StakesimError(`the keystore's ${name} is not hex`);
  return Buffer.from(digits, "hex");
}
