import { secp256k1 } from "@noble/curves/secp256k1";
import type { Hex } from "viem";
import { bytesToHex, concatHex, hexToBytes, numberToHex, ripemd160, sha256 } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";
import { toBytesHex, toHex } from "../../../../common/toHex";
import type { Network } from "../constants";
import { formatPChainAddress, withChecksum } from "../ids";
import { signersOfInputs, withCredentials } from "../pchain/transactions";
import type { PChainSigner } from "../types";

/**
 * Returns a signer that signs P-Chain transactions with a key that you hold, for scripts and tests. It throws unless
 * the key is a secp256k1 key, as 32 bytes of hex.
 *
 * @example
 * const pChainSigner = createLocalPChainSigner({ privateKey: "0x…", network: "fuji" });
 */
export function createLocalPChainSigner({
  privateKey,
  network,
}: {
  privateKey: string;
  network: Network;
}): PChainSigner {
  const key = hexToBytes(toHex(privateKey, 32, "privateKey"));
  if (!secp256k1.utils.isValidPrivateKey(key)) throw new StakesimError("privateKey is not a secp256k1 key");
  return {
    pChainAddress: formatPChainAddress(addressOfKey(secp256k1.getPublicKey(key)), network),
    async signTransaction(transactionHex) {
      const unsigned = toBytesHex(transactionHex, "transactionHex");
      const inputs = signersOfInputs(unsigned);
      const signed = secp256k1.sign(sha256(unsigned, "bytes"), key);
      const signature = concatHex([bytesToHex(signed.toCompactRawBytes()), numberToHex(signed.recovery, { size: 1 })]);
      const credentials = inputs.map((places) => places.map(() => signature));
      return {
        signedTransactionHex: withChecksum(withCredentials(unsigned, credentials)).slice(2),
        signatures: inputs.flatMap((places, input) =>
          places.map((_, place) => ({ signature, sigIndices: [input, place] })),
        ),
      };
    },
  };
}

export function addressOfKey(compressed: Uint8Array): Hex {
  return ripemd160(sha256(compressed));
}
