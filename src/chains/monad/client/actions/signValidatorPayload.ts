import { bls12_381 } from "@noble/curves/bls12-381";
import { secp256k1 } from "@noble/curves/secp256k1";
import { blake3 } from "@noble/hashes/blake3";
import type { Address, Hex } from "viem";
import { bytesToHex, encodePacked, hexToBytes } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";

const PROOF_OF_POSSESSION = "BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";

export interface SignValidatorPayloadParameters {
  secpPrivateKey: Hex;
  blsPrivateKey: Hex;
  /** The account that owns the stake and may change the commission. */
  authAddress: Address;
  /** The validator's own stake, in wei. Send exactly this with the call. */
  stake: bigint;
  /** The validator's share of rewards, where 1e18 is 100%. */
  commission: bigint;
}

/**
 * Returns the three arguments of the precompile's `addValidator`, signed with the validator's two keys. It throws if a
 * key is not 32 bytes of hex within its curve's range.
 *
 * @example
 * const stake = 100_000n * 10n ** 18n;
 * const args = signValidatorPayload({
 *   secpPrivateKey: "0x…",
 *   blsPrivateKey: "0x…",
 *   authAddress: address,
 *   stake,
 *   commission: 5n * 10n ** 16n, // 5%
 * });
 * await wallet.writeContract({
 *   address: MONAD_STAKING_CONTRACT_ADDRESS,
 *   abi: MONAD_STAKING_ABI,
 *   functionName: "addValidator",
 *   args,
 *   value: stake,
 * });
 */
export function signValidatorPayload(
  parameters: SignValidatorPayloadParameters,
): [payload: Hex, secpSignature: Hex, blsSignature: Hex] {
  const secpKey = privateKey("secpPrivateKey", parameters.secpPrivateKey, secp256k1.CURVE.n);
  const blsKey = privateKey("blsPrivateKey", parameters.blsPrivateKey, bls12_381.params.r);
  const payload = encodePacked(
    ["bytes", "bytes", "address", "uint256", "uint256"],
    [
      bytesToHex(secp256k1.getPublicKey(secpKey, true)),
      bytesToHex(bls12_381.getPublicKey(blsKey)),
      parameters.authAddress,
      parameters.stake,
      parameters.commission,
    ],
  );
  const message = hexToBytes(payload);
  const secpSignature = secp256k1.sign(blake3(message), secpKey).toCompactRawBytes();
  return [
    payload,
    bytesToHex(secpSignature),
    bytesToHex(bls12_381.sign(message, blsKey, { DST: PROOF_OF_POSSESSION })),
  ];
}

// Checked here because a library's error might quote the key.
function privateKey(name: string, key: Hex, order: bigint): Uint8Array {
  if (/^0x[0-9a-f]{64}$/i.test(key) && BigInt(key) > 0n && BigInt(key) < order) return hexToBytes(key);
  throw new StakesimError(`${name} must be 32 bytes of hex with 0x, above zero and below the curve's order`);
}
