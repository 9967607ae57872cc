import type { Hex } from "viem";
import { type SignedExitJson, signedExitJson } from "../../beacon/api/json";
import { isRecord } from "../../common/isRecord";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { toHex } from "../../common/toHex";

// No message here quotes a value: a wrong file may hold a secret.

export interface SignedExit {
  epoch: bigint;
  validatorIndex: bigint;
  signature: Hex;
}

/**
 * Takes the Beacon API's form, ethdo's wrapper round it, or an array of either.
 *
 * @example
 * const [exit] = parseExits(JSON.parse(text));
 */
export function parseExits(json: unknown): SignedExit[] {
  if (!Array.isArray(json)) return [parseExit(json)];
  if (json.length === 0) throw new StakesimError("it holds no exit messages");
  return json.map((item, index) => {
    try {
      return parseExit(item);
    } catch (error) {
      throw new StakesimError(`entry ${index + 1}: ${messageOf(error)}`);
    }
  });
}

/**
 * The form that a beacon node and Lido's ejector take.
 *
 * @example
 * writeFileSync("exit.json", JSON.stringify(formatExit(exit)));
 */
export function formatExit(exit: SignedExit): SignedExitJson {
  return signedExitJson(exit);
}

function parseExit(json: unknown): SignedExit {
  const exit = isRecord(json) && isRecord(json.exit) ? json.exit : json;
  if (!isRecord(exit) || !isRecord(exit.message))
    throw new StakesimError("it is not an exit message: it has no `message`");
  if ("from_bls_pubkey" in exit.message) throw new StakesimError("it is a BLS change, not an exit message");
  return {
    epoch: uint64(exit.message.epoch, "epoch"),
    validatorIndex: uint64(exit.message.validator_index, "validator_index"),
    signature: toHex(exit.signature, 96, "signature"),
  };
}

function uint64(value: unknown, name: string): bigint {
  const text = typeof value === "string" ? value.trim() : Number.isSafeInteger(value) ? String(value) : "";
  if (/^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n) return BigInt(text);
  throw new StakesimError(`${name} ${value === undefined ? "is missing" : "must be a whole number below 2^64"}`);
}
