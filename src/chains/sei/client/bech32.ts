import { bech32 } from "@scure/base";
import type { Hex } from "viem";
import { bytesToHex, hexToBytes } from "viem/utils";
import { messageOf, show, StakesimError } from "../../../common/StakesimError";
import { accountBytes } from "./accountBytes";

const ACCOUNT = "sei";
const VALIDATOR = "seivaloper";

/**
 * Returns the sei1… form of 20 account bytes, and throws for any other length. A contract's account bytes are its 0x
 * address. A key's are not, so use `publicKeyToSeiAddress` or `getSeiAddress` for a key.
 *
 * @example
 * encodeSeiAddress(SEI_STAKING_ADDRESS); // "sei1…"
 */
export function encodeSeiAddress(bytes: string): string {
  return encode(ACCOUNT, bytes);
}

/**
 * Returns the seivaloper1… form of an operator's 20 account bytes, and throws for any other length.
 *
 * @example
 * encodeValidatorAddress(decodeSeiAddress("sei1…")); // "seivaloper1…"
 */
export function encodeValidatorAddress(bytes: string): string {
  return encode(VALIDATOR, bytes);
}

/**
 * Returns the account bytes of a sei1… or seivaloper1… address, and throws if the prefix or the checksum is wrong. For
 * a key these bytes are not its 0x address, and money sent to them may be lost, so use `getEvmAddress` for that.
 *
 * @example
 * decodeSeiAddress("sei1m5x785z6r2j9fduhl8sv252usxlcf6q4hhk028"); // "0xdd0de3d0…"
 */
export function decodeSeiAddress(address: string): Hex {
  return decode(address, [ACCOUNT, VALIDATOR]);
}

/**
 * Returns the sei1… address of a secp256k1 public key. The key may be compressed or not, with or without 0x. It throws
 * unless the key has 33 or 65 bytes.
 *
 * @example
 * import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
 *
 * publicKeyToSeiAddress(privateKeyToAccount(generatePrivateKey()).publicKey); // "sei1…"
 */
export function publicKeyToSeiAddress(publicKey: string): string {
  const digits = /^(?:0x)?(0[23][0-9a-f]{64}|04[0-9a-f]{128})$/i.exec(publicKey)?.[1];
  // Not echoed, in case it is a private key.
  if (digits === undefined) throw new StakesimError("A public key must be 33 or 65 bytes of hex");
  return encodeSeiAddress(accountBytes(`0x${digits}`));
}

export function checkValidatorAddress(address: string): string {
  decode(address, [VALIDATOR]);
  return address;
}

function encode(prefix: string, bytes: string): string {
  const digits = /^(?:0x)?([0-9a-f]{40})$/i.exec(bytes)?.[1];
  if (digits === undefined) throw new StakesimError(`Account bytes must be 20 bytes of hex, not ${show(bytes)}`);
  return bech32.encode(prefix, bech32.toWords(hexToBytes(`0x${digits}`)));
}

function decode(address: string, prefixes: string[]): Hex {
  try {
    const { prefix, bytes } = bech32.decodeToBytes(address);
    if (!prefixes.includes(prefix)) throw new Error(`Its prefix is "${prefix}"`);
    if (bytes.length !== 20 && bytes.length !== 32) throw new Error(`It holds ${bytes.length} bytes`);
    return bytesToHex(bytes);
  } catch (cause) {
    const kinds = prefixes.map((prefix) => `${prefix}1…`).join(" or ");
    throw new StakesimError(`${show(address)} is not a ${kinds} address`, { details: messageOf(cause), cause });
  }
}
