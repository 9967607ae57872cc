import type { Address, Hex } from "viem";
import { concatHex, ripemd160, sha256, sliceHex } from "viem/utils";

/** The 20 bytes behind a key's sei1… address. The key is 33 bytes compressed, or 65 uncompressed. */
export function accountBytes(publicKey: Hex): Address {
  const isCompressed = publicKey.length === 2 + 2 * 33;
  const compressed = isCompressed
    ? publicKey
    : concatHex([BigInt(publicKey) % 2n === 0n ? "0x02" : "0x03", sliceHex(publicKey, 1, 33)]);
  return ripemd160(sha256(compressed));
}
