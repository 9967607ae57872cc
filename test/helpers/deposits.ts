import { ethers } from "hardhat";

const { concat, dataSlice, sha256, toBeHex, zeroPadBytes, ZeroHash } = ethers;
const hash = (...parts) => sha256(concat(parts));

export const MNEMONIC = "test test test test test test test test test test test waste";
export const littleEndian = (value) => ethers.hexlify(ethers.getBytes(toBeHex(value, 8)).reverse());
export const credentialsOf = (prefix, address) => concat([prefix, ethers.zeroPadValue(address, 31)]);

/** Bytes with no zeros, so that calldata gas is the same for all. */
export function filler(kind, index, length) {
  const digests = concat([0, 1, 2].map((part) => sha256(ethers.toUtf8Bytes(`${kind}:${index}:${part}`))));
  return ethers.hexlify(ethers.getBytes(dataSlice(digests, 0, length)).map((byte) => byte || 1));
}

/** A deposit with a correct root and a signature that means nothing. The root is worked out apart from src/. */
export function fakeDeposit(
  index,
  { credentials = credentialsOf("0x01", filler("address", 0, 20)), gwei = 32n * 10n ** 9n } = {},
) {
  const [pubkey, signature] = [filler("pubkey", index, 48), filler("signature", index, 96)];
  const signatureRoot = hash(hash(dataSlice(signature, 0, 64)), hash(dataSlice(signature, 64), ZeroHash));
  const root = hash(
    hash(hash(zeroPadBytes(pubkey, 64)), credentials),
    hash(zeroPadBytes(littleEndian(gwei), 32), signatureRoot),
  );
  return { pubkey, credentials, signature, root, gwei };
}

export const fakeDeposits = (count, options?) =>
  Array.from({ length: count }, (_, index) => fakeDeposit(index, options));
export const asArrays = (deposits) =>
  ["pubkey", "credentials", "signature", "root"].map((field) => deposits.map((d) => d[field]));
export const asRecords = (deposits) =>
  concat(deposits.flatMap((d) => [d.pubkey, d.signature, d.root, toBeHex(d.gwei, 8)]));
export const valueOf = (deposits) => deposits.reduce((sum, { gwei }) => sum + gwei * 10n ** 9n, 0n);

/** The whole tree, level by level, where the contract keeps one branch. */
export function treeRoot(leaves) {
  let [level, empty] = [leaves, ZeroHash];
  for (let depth = 0; depth < 32; depth++, empty = hash(empty, empty)) {
    const below = level;
    level = Array.from({ length: Math.max(1, Math.ceil(below.length / 2)) }, (_, i) =>
      hash(below[2 * i] ?? empty, below[2 * i + 1] ?? empty),
    );
  }
  return hash(level[0], zeroPadBytes(littleEndian(leaves.length), 32));
}
