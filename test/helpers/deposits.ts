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

const [ADDRESS, ZEROS] = ["71c7656ec7ab88b098defb751b7401b5f6d8976f", (bytes) => "00".repeat(bytes)];

/** 0x00 credentials that are no hash, by the mistake that makes them. */
export const NO_HASHES = {
  "never set": ZeroHash,
  "an address padded as a word": `0x${ZEROS(12)}${ADDRESS}`,
  "the prefix next to the address": `0x${ZEROS(11)}01${ADDRESS}`,
  "a prefix of two bytes": `0x0001${ZEROS(10)}${ADDRESS}`,
  "an address straight after 0x00": `0x00${ADDRESS}${ZEROS(11)}`,
  "the prefix as a number": toBeHex(1, 32),
};

/** Addresses that nothing can leave, likewise. */
export const DEAD_ENDS = {
  "the deposit contract": "0x00000000219ab540356cbb839cbe05303d7705fa",
  "EIP-7002's contract": "0x00000961ef480eb55e80d19ad83579a64c007002",
  "EIP-7251's contract": "0x0000bbddc7ce488642fb579f8b00f3a590007251",
  "EIP-2935's contract": "0x0000f90827f1c53a10cb7a02335b175320002935",
  "EIP-4788's contract": "0x000f3df6d732807ef1319fb7b8bb8522d0beac02",
  "the first precompile": toBeHex(1, 20),
  "P-256's precompile": toBeHex(0x100, 20),
  "the burn address": toBeHex(0xdead, 20),
  "the stand-in for ether": `0x${"ee".repeat(20)}`,
  "the system address": `0x${"ff".repeat(19)}fe`,
  "all ones": `0x${"ff".repeat(20)}`,
  "bytes20 of a padded address": `0x${ZEROS(12)}${ADDRESS.slice(0, 16)}`,
  "bytes20 of credentials": `0x01${ZEROS(11)}${ADDRESS.slice(0, 16)}`,
  "uint160 of a word padded on the right": `0x${ADDRESS.slice(24)}${ZEROS(12)}`,
  "an address read as a number": toBeHex(BigInt(Number(`0x${ADDRESS}`)), 20),
};

/** Real contracts that hold ether, and whose addresses start with zeros: Seaport 1.6, EntryPoint 0.7. */
export const VANITY = ["0x0000000000000068f116a894984e2db1123eb395", "0x0000000071727de22e5e9d8baf0edac6f37da032"];

/** Charon's lock of version 1.8 and later, from a list of deposits for each amount. */
export function clusterLock(...lists) {
  const terms = lists[0].map(({ withdrawalCredentials }) => ({
    withdrawal_address: dataSlice(withdrawalCredentials, 12),
  }));
  return {
    cluster_definition: { version: "v1.10.0", fork_version: "0x10000910", validators: terms },
    distributed_validators: lists[0].map(({ pubkey }, index) => ({
      distributed_public_key: pubkey,
      partial_deposit_data: lists.map(({ [index]: deposit }) => ({
        pubkey,
        withdrawal_credentials: deposit.withdrawalCredentials,
        amount: String(deposit.amountGwei),
        signature: deposit.signature,
      })),
    })),
  };
}
