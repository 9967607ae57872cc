import { aggregateSignatures, fastAggregateVerify, PublicKey, SecretKey, Signature } from "@chainsafe/blst";
import type { Hex } from "viem";
import { bytesToHex, hexToBytes, numberToBytes } from "viem/utils";
import { StakesimError } from "../../../common/StakesimError";
import { packSignedMessage, type SignedWarpMessage } from "../client/warp/messages";
import type { L1Validator } from "./state";

interface Signer {
  blsPublicKey: Hex;
  key: PublicKey;
  weight: bigint;
}

/** The active validators by their uncompressed keys. Those that share a key count as one. */
function signersOf(validators: readonly L1Validator[]): Signer[] {
  const weights = new Map<Hex, bigint>();
  for (const { blsPublicKey, weight, balance } of validators)
    if (balance > 0n) weights.set(blsPublicKey, (weights.get(blsPublicKey) ?? 0n) + weight);
  return [...weights]
    .map(([blsPublicKey, weight]) => ({ blsPublicKey, weight, key: PublicKey.fromBytes(hexToBytes(blsPublicKey)) }))
    .sort((a, b) => Buffer.compare(a.key.toBytes(false), b.key.toBytes(false)));
}

export function weightOf(members: readonly { weight: bigint }[]): bigint {
  return members.reduce((sum, { weight }) => sum + weight, 0n);
}

/** Signs with each of these keys, given by public key, that is an active validator's. */
export function signMessage(validators: readonly L1Validator[], unsigned: Hex, secretKeys: Record<Hex, Hex>): Hex {
  let bits = 0n;
  const signatures = signersOf(validators).flatMap(({ blsPublicKey }, index) => {
    const secretKey = secretKeys[blsPublicKey];
    if (secretKey === undefined) return [];
    bits |= 1n << BigInt(index);
    return SecretKey.fromBytes(hexToBytes(secretKey)).sign(hexToBytes(unsigned));
  });
  if (bits === 0n)
    throw new StakesimError("no validator can sign: each is inactive, offline, or not one of the simulator's nodes");
  const signature = bytesToHex(aggregateSignatures(signatures).toBytes());
  return packSignedMessage({ unsigned, signers: bytesToHex(numberToBytes(bits)), signature });
}

/** What is wrong with the signature, in a node's words. An inactive validator's weight counts against the quorum. */
export function signatureProblem(
  validators: readonly L1Validator[],
  message: SignedWarpMessage,
  quorumPercentage: number,
): string | undefined {
  if (message.signers.startsWith("0x00")) return "bitset is invalid: it starts with a zero byte";
  const [bits, all] = [message.signers === "0x" ? 0n : BigInt(message.signers), signersOf(validators)];
  if (bits >> BigInt(all.length) !== 0n)
    return `unknown validator: the bitset names more than the ${all.length} that are active`;
  const signers = all.filter((_, index) => (bits >> BigInt(index)) & 1n);
  const [signed, total] = [weightOf(signers), weightOf(validators)];
  if (signed * 100n < total * BigInt(quorumPercentage))
    return `signature weight is insufficient: ${signed} of ${total} signed, and the quorum is ${quorumPercentage}%`;
  return verifies(message, signers) ? undefined : "signature is invalid";
}

function verifies({ unsigned, signature }: SignedWarpMessage, signers: Signer[]): boolean {
  try {
    const keys = signers.map(({ key }) => key);
    return fastAggregateVerify(hexToBytes(unsigned), keys, Signature.fromBytes(hexToBytes(signature), true));
  } catch {
    return false;
  }
}
