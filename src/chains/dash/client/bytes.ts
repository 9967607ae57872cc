import { createHash } from "node:crypto";

export function sha256(bytes: Uint8Array): Buffer {
  return createHash("sha256").update(bytes).digest();
}

export function doubleSha256(...parts: Uint8Array[]): Buffer {
  return sha256(sha256(Buffer.concat(parts)));
}

export function littleEndian(value: number | bigint, size: 2 | 4 | 8): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(value));
  return bytes.subarray(0, size);
}

/** With its length in front, as a compact size. Nothing here reaches 64 KiB. */
export function sized(bytes: Uint8Array): Buffer {
  const length = bytes.length < 0xfd ? [bytes.length] : [0xfd, ...littleEndian(bytes.length, 2)];
  return Buffer.concat([Buffer.from(length), bytes]);
}

/** A hash is shown in the reverse of its order on the wire. */
export function reversed(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes).reverse();
}
