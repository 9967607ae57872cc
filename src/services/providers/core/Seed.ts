import { checkPrime, createPrivateKey, hkdfSync, type KeyObject, randomBytes } from "node:crypto";
import { promisify } from "node:util";
import { invert } from "@noble/curves/abstract/modular";

const EXPONENT = 65_537n;
const PRIME_BYTES = 256;

/** Every secret and id of a sandbox comes from here. */
export class Seed {
  private readonly secret: string;
  private readonly counts = new Map<string, number>();

  constructor(secret = randomBytes(32).toString("hex")) {
    this.secret = secret;
  }

  bytes(label: string, length = 32): Buffer {
    return Buffer.from(hkdfSync("sha256", this.secret, "stakesim", label, length));
  }

  /** A label that has not been given before. No snapshot takes it back. */
  next(kind: string): string {
    const count = this.counts.get(kind) ?? 0;
    this.counts.set(kind, count + 1);
    return `${kind} ${count}`;
  }

  uuid(): string {
    const digits = this.bytes(this.next("id"), 15).toString("hex");
    return digits.replace(/(.{8})(.{4})(.{3})(.{3})(.{12})/, "$1-$2-4$3-8$4-$5");
  }

  /** 4,096 bits. Node's own generator cannot be seeded. */
  async rsaKey(label: string): Promise<KeyObject> {
    const [p, q] = await Promise.all([this.prime(`${label} p`), this.prime(`${label} q`)]);
    const d = invert(EXPONENT, (p - 1n) * (q - 1n));
    const numbers = { n: p * q, e: EXPONENT, d, p, q, dp: d % (p - 1n), dq: d % (q - 1n), qi: invert(q, p) };
    const fields = Object.entries(numbers).map(([name, value]) => [name, base64Url(value)] as const);
    return createPrivateKey({ format: "jwk", key: { kty: "RSA", ...Object.fromEntries(fields) } });
  }

  private async prime(label: string): Promise<bigint> {
    // With the top two bits set, the product has its full length.
    const shape = (3n << BigInt(8 * PRIME_BYTES - 2)) | 1n;
    for (let attempt = 0; ; attempt++) {
      const candidate = BigInt(`0x${this.bytes(`${label} ${attempt}`, PRIME_BYTES).toString("hex")}`) | shape;
      if (candidate % EXPONENT !== 1n && (await promisify(checkPrime)(candidate))) return candidate;
    }
  }
}

function base64Url(value: bigint): string {
  const digits = value.toString(16);
  return Buffer.from(digits.padStart(digits.length + (digits.length % 2), "0"), "hex").toString("base64url");
}
