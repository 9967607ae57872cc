import type { Address, Hex } from "viem";
import { hashMessage, publicKeyToAddress, recoverPublicKey } from "viem/utils";
import type { DevNode } from "../../../devnet/DevNode";
import { recoverSigner } from "../../../devnet/recoverSigner";
import { accountBytes } from "../client/accountBytes";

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

export async function identifySigner(raw: Hex, firstOnly: boolean): Promise<Identity | undefined> {
  const publicKey = await recoverSigner(raw, firstOnly);
  return publicKey && { evm: publicKeyToAddress(publicKey), account: accountBytes(publicKey) };
}
