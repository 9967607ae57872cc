import type { Address, Hex } from "viem";
import {
  hashMessage,
  keccak256,
  parseTransaction,
  publicKeyToAddress,
  recoverPublicKey,
  serializeTransaction,
} from "viem/utils";
import type { DevNode } from "../../devnet/DevNode";
import { accountBytes } from "../accountBytes";

export interface Identity {
  evm: Address;
  account: Address;
}

/** The node shows no public keys, but a signature gives one away. An impersonated sender has none. */
export async function identify(node: DevNode, evm: Address): Promise<Identity> {
  const signature = await node.send<Hex>("eth_sign", evm, "0x00").catch(() => undefined);
  if (signature === undefined) return { evm, account: evm };
  return { evm, account: accountBytes(await recoverPublicKey({ hash: hashMessage({ raw: "0x00" }), signature })) };
}

/** @param firstOnly Pass over a sender that has sent before: recovering a key takes longer than a transaction. */
export async function identifySigner(raw: Hex, firstOnly: boolean): Promise<Identity | undefined> {
  try {
    const { r, s, v, yParity, ...unsigned } = parseTransaction(raw);
    if (r === undefined || s === undefined || (firstOnly && (unsigned.nonce ?? 0) !== 0)) return undefined;
    const hash = keccak256(
      serializeTransaction(unsigned.type === "eip4844" ? { ...unsigned, sidecars: false } : unsigned),
    );
    const publicKey = await recoverPublicKey({
      hash,
      signature: { r, s, yParity: yParity ?? Number((v ?? 27n) + 1n) % 2 },
    });
    return { evm: publicKeyToAddress(publicKey), account: accountBytes(publicKey) };
  } catch {
    // The node will refuse it, in its own words.
    return undefined;
  }
}
