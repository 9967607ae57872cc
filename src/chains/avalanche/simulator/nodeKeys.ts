import { SecretKey } from "@chainsafe/blst";
import { bls12_381 } from "@noble/curves/bls12-381";
import type { Hex } from "viem";
import { bytesToHex, hexToBytes, sha256, sliceHex } from "viem/utils";
import { StakesimError } from "../../../common/StakesimError";
import { madeUp } from "./constants";

/** blst's binding signs under one tag only, so proofs go through noble. */
const POSSESSION = { DST: "BLS_POP_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_" };

export interface NodeKeys {
  nodeID: Hex;
  blsPublicKey: Hex;
  secretKey: Hex;
}

export function madeUpSecretKey(index: number): Hex {
  return bytesToHex(SecretKey.fromKeygen(hexToBytes(madeUp(`node ${index}`))).toBytes());
}

export function nodeKeys(secretKey: Hex): NodeKeys {
  try {
    const blsPublicKey = bytesToHex(SecretKey.fromBytes(hexToBytes(secretKey)).toPublicKey().toBytes());
    return { nodeID: sliceHex(sha256(blsPublicKey), 12), blsPublicKey, secretKey };
  } catch {
    throw new StakesimError("blsSecretKey is not a BLS12-381 secret key");
  }
}

export function provePossession({ blsPublicKey, secretKey }: NodeKeys): Hex {
  return bytesToHex(bls12_381.sign(hexToBytes(blsPublicKey), hexToBytes(secretKey), POSSESSION));
}

export function provesPossession(blsPublicKey: Hex, proof: Hex): boolean {
  try {
    const key = hexToBytes(blsPublicKey);
    return (
      !bls12_381.G1.ProjectivePoint.fromHex(key).is0() && bls12_381.verify(hexToBytes(proof), key, key, POSSESSION)
    );
  } catch {
    return false;
  }
}
