import { bech32 } from "@scure/base";
import type { Hex } from "viem";
import { bytesToHex, hexToBytes } from "viem/utils";
import { messageOf, show, StakesimError } from "../../../common/StakesimError";
import { accountBytes } from "./accountBytes";

const ACCOUNT = "sei";
const VALIDATOR = "seivaloper";

/**
 * The sei1… form of 20 account bytes. A contract's are its 0x address; a key's are not.
 *
 * @example
 * encodeSeiAddress(poolAddress); // "sei1…"
 */
export function encodeSeiAddress(bytes: string): string {
  return encode(ACCOUNT, bytes);
}

/**
 * The seivaloper1… form of an operator's 20 account bytes.
 *
 * @example
 * encodeValidatorAddress(decodeSeiAddress("sei1…")); // "seivaloper1…"
 */
export function encodeValidatorAddress(bytes: string): string {
  return encode(VALIDATOR, bytes);
}

/**
 * The account bytes of a sei1… or seivaloper1… address. For a key these are not its 0x address, and money sent to
 * them as one may be lost: use `getEvmAddress`.
 *
 * @example
 * decodeSeiAddress("sei1m5x785z6r2j9fduhl8sv252usxlcf6q4hhk028"); // "0xdd0de3d0…"
 */
export function decodeSeiAddress(address: string): Hex {
  return decode(address, [ACCOUNT, VALIDATOR]);
}

/**
 * The sei1… address of a secp256k1 key, compressed or not, with or without 0x.
 *
 * @example
 * publicKeyToSeiAddress(account.publicKey);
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
