import type { Hex } from "viem";
import { bls } from "../../beacon/bls/backend";
import { bytes, exitSigningRoot, hex } from "../../beacon/roots";
import { check, integer } from "../../../../common/checkFields";
import { isRecord } from "../../../../common/isRecord";
import { parseJson } from "../../../../common/parseJson";
import { StakesimError } from "../../../../common/StakesimError";
import { asHex, toHex } from "../../../../common/toHex";
import { isKeystore } from "./findItems";
import { decryptKeystore, type Keystore } from "./keystore";
import type { SignedExit } from "./messages";
import { type ExitNetwork, toExitNetwork } from "./networks";
import type { Password } from "./passwords";

type Key = { secretKey: Hex; pubkey: Hex };

export interface SignExitParameters {
  /** The validator's secret key, as 32 bytes of hex. */
  secretKey: string;
  validatorIndex: bigint | number;
  /** A known network's name, such as "mainnet" or "hoodi", or the description of another. */
  network: string | ExitNetwork;
  /** The epoch from which the exit is valid. Default: 0. */
  epoch?: bigint | number;
}

/**
 * Signs an exit with a validator's secret key. The message never expires, and anyone who has it can exit the validator.
 * It throws for an unknown network.
 *
 * @example
 * import { readFileSync } from "node:fs";
 *
 * const { secretKey } = await openKeystore(readFileSync("keystore.json", "utf8"), password);
 * const exit = signExit({ secretKey, validatorIndex: 123, network: "hoodi" });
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
 * Returns a validator's key from the text of its EIP-2335 keystore. It throws if the password is wrong, or if the text
 * is not a keystore with exactly one validator's key.
 *
 * @example
 * import { readFileSync } from "node:fs";
 *
 * const { secretKey, pubkey } = await openKeystore(readFileSync("keystore.json", "utf8"), password);
 */
export async function openKeystore(text: string, password: Password): Promise<Key> {
  const json = parseJson(text.trim());
  if (!isKeystore(json)) throw new StakesimError("it is not a keystore");
  const [key, another] = await keysIn(json, password);
  if (another) throw new StakesimError("it is Prysm's wallet, with more than one key");
  return key as Key;
}

/** One key, or all those of Prysm's all-accounts.keystore.json. */
export async function keysIn(keystore: Keystore, password: Password): Promise<Key[]> {
  const secret = await decryptKeystore(keystore, password);
  const secrets = secret.length === 32 ? [secret] : prysmKeysIn(secret);
  if (secrets.length === 0 || secrets.some(({ length }) => length !== 32))
    throw new StakesimError("the keystore does not hold a validator's key");
  return secrets.map((key) => {
    const pubkey = hex(bls.publicKey(key));
    if ((asHex(keystore.pubkey, 48) ?? pubkey) !== pubkey)
      throw new StakesimError("the keystore's pubkey is not that of its key");
    return { secretKey: hex(key), pubkey };
  });
}

function prysmKeysIn(secret: Buffer): Buffer[] {
  const json = secret.includes('"private_keys"') ? parseJson(secret.toString()) : undefined;
  const keys: unknown[] = isRecord(json) && Array.isArray(json.private_keys) ? json.private_keys : [];
  return keys.map((key) => Buffer.from(String(key), "base64"));
}
