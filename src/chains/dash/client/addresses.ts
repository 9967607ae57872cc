import { ripemd160 } from "@noble/hashes/ripemd160";
import { createBase58check } from "@scure/base";
import { sha256 } from "./bytes";
import { DASH_NETWORKS, type DashNetwork } from "./networks";

const base58check = createBase58check(sha256);
const ADDRESS_LENGTH = 34;

export interface DashAddress {
  /** Of a key, or of a script. */
  hash: Buffer;
  isScript: boolean;
}

/** Gives nothing unless it is an address of this network. */
export function parseAddress(text: unknown, network: DashNetwork): DashAddress | undefined {
  if (typeof text !== "string" || text.length !== ADDRESS_LENGTH) return undefined;
  try {
    const [version, ...hash] = base58check.decode(text);
    const { keyVersion, scriptVersion } = DASH_NETWORKS[network];
    if (hash.length !== 20 || (version !== keyVersion && version !== scriptVersion)) return undefined;
    return { hash: Buffer.from(hash), isScript: version === scriptVersion };
  } catch {
    return undefined;
  }
}

export function formatAddress({ hash, isScript }: DashAddress, network: DashNetwork): string {
  const { keyVersion, scriptVersion } = DASH_NETWORKS[network];
  return base58check.encode(Uint8Array.of(isScript ? scriptVersion : keyVersion, ...hash));
}

export function addressOfKey(publicKey: Uint8Array): DashAddress {
  return { hash: Buffer.from(ripemd160(sha256(publicKey))), isScript: false };
}

/** P2SH or P2PKH. */
export function scriptOf({ hash, isScript }: DashAddress): Buffer {
  return Buffer.from(isScript ? `a914${hash.toString("hex")}87` : `76a914${hash.toString("hex")}88ac`, "hex");
}
