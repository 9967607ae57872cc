import type { Hex } from "viem";
import { keccak256, parseTransaction, recoverPublicKey, serializeTransaction } from "viem/utils";

/**
 * The public key that signed a transaction. Nothing for one that the node will refuse, in its own words.
 *
 * @param firstOnly Pass over a sender that has sent before: recovering a key takes longer than a transaction.
 */
export async function recoverSigner(raw: Hex, firstOnly = false): Promise<Hex | undefined> {
  try {
    const { r, s, v, yParity, ...unsigned } = parseTransaction(raw);
    if (r === undefined || s === undefined || (firstOnly && (unsigned.nonce ?? 0) !== 0)) return undefined;
    const hash = keccak256(
      serializeTransaction(unsigned.type === "eip4844" ? { ...unsigned, sidecars: false } : unsigned),
    );
    return await recoverPublicKey({ hash, signature: { r, s, yParity: yParity ?? Number((v ?? 27n) + 1n) % 2 } });
  } catch {
    return undefined;
  }
}
