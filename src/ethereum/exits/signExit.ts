import type { Hex } from "viem";
import { bls } from "../../beacon/bls/backend";
import { bytes, exitSigningRoot, hex } from "../../beacon/roots";
import { check, integer } from "../../common/checkFields";
import { parseJson } from "../../common/parseJson";
import { StakesimError } from "../../common/StakesimError";
import { asHex, toHex } from "../../common/toHex";
import { decryptKeystore, isKeystore } from "./keystore";
import type { SignedExit } from "./messages";
import { type ExitNetwork, toExitNetwork } from "./networks";

export interface SignExitParameters {
  secretKey: string;
  validatorIndex: bigint | number;
  network: string | ExitNetwork;
  /** From when it is valid. Default: 0. */
  epoch?: bigint | number;
}

/**
 * The message never expires, and anyone who has it can exit the validator.
 *
 * @example
 * const exit = signExit({ ...(await openKeystore(text, password)), validatorIndex: 123, network: "hoodi" });
 */
export function signExit({ secretKey, validatorIndex, network, epoch = 0 }: SignExitParameters): SignedExit {
  check("validatorIndex", validatorIndex, integer(0));
  check("epoch", epoch, integer(0));
  const { versions, genesisValidatorsRoot } = toExitNetwork(network);
  const message = { epoch: BigInt(epoch), validatorIndex: BigInt(validatorIndex) };
  const root = exitSigningRoot(message, { forkVersion: versions.capella, genesisValidatorsRoot });
  return { ...message, signature: hex(bls.sign(bytes(toHex(secretKey, 32, "secretKey")), root)) };
}

/**
 * A validator's key from the text of its EIP-2335 keystore.
 *
 * @example
 * const { secretKey, pubkey } = await openKeystore(readFileSync("keystore.json", "utf8"), password);
 */
export async function openKeystore(text: string, password: string): Promise<{ secretKey: Hex; pubkey: Hex }> {
  const json = parseJson(text.trim());
  if (!isKeystore(json)) throw new StakesimError("it is not a keystore");
  const secret = await decryptKeystore(json, password);
  if (secret.length !== 32) throw new StakesimError("the keystore does not hold a validator's key");
  const pubkey = hex(bls.publicKey(secret));
  if ((asHex(json.pubkey, 48) ?? pubkey) !== pubkey)
    throw new StakesimError("the keystore's pubkey is not that of its key");
  return { secretKey: hex(secret), pubkey };
}
