export interface Signed {
  pubkey: Uint8Array;
  message: Uint8Array;
  signature: Uint8Array;
}

export type Verdict = "valid" | "invalid" | "bad-pubkey" | "bad-signature";

/** BLS12-381 as Ethereum's consensus uses it. */
export interface Bls {
  /** A verdict for each. It never throws for bytes that are not points. */
  verify(items: readonly Signed[]): Verdict[];
  /** EIP-2333. */
  deriveKey(seed: Uint8Array, path: readonly number[]): Uint8Array;
  publicKey(secretKey: Uint8Array): Uint8Array;
  sign(secretKey: Uint8Array, message: Uint8Array): Uint8Array;
}
