import { secp256k1 } from "@noble/curves/secp256k1";
import { addressOfKey, type DashAddress } from "./addresses";
import { doubleSha256, sized } from "./bytes";

const MAGIC = "DarkCoin Signed Message:\n";
/** The first byte is this, plus the recovery id, plus 4 if the key is compressed. */
const HEADER = 27;

/** The address behind what `signmessage` gave, or nothing if the bytes are no signature. */
export function recoverSigner(message: string, signature: Uint8Array): DashAddress | undefined {
  const flags = (signature[0] ?? 0) - HEADER;
  if (flags < 0 || flags > 7) return undefined;
  const digest = doubleSha256(sized(Buffer.from(MAGIC)), sized(Buffer.from(message)));
  try {
    const key = secp256k1.Signature.fromCompact(signature.subarray(1))
      .addRecoveryBit(flags % 4)
      .recoverPublicKey(digest);
    return addressOfKey(key.toRawBytes(flags >= 4));
  } catch {
    return undefined;
  }
}
