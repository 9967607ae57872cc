import type { Hex } from "viem";
import { type SignedExitJson, signedExitJson } from "../../beacon/api/json";
import { StakesimError } from "../../../../common/StakesimError";
import { toHex } from "../../../../common/toHex";
import { atPlace, fieldsOf, isMessage, itemsIn } from "./findItems";
import { notA } from "./otherForms";

// No message here quotes a value: a wrong file may hold a secret.

/** This is a validator's signed request to exit. It is valid from `epoch` on. */
export interface SignedExit {
  epoch: bigint;
  validatorIndex: bigint;
  signature: Hex;
}

/** This signed message, a BLS-to-execution change, gives a validator with 0x00 credentials its withdrawal address. */
export interface SignedBlsChange {
  validatorIndex: bigint;
  fromBlsPubkey: Hex;
  toExecutionAddress: Hex;
  signature: Hex;
}

export type Message = { exit: SignedExit } | { change: SignedBlsChange };

export const NO_MESSAGES = "it holds no exit messages";

/**
 * Reads exits from parsed JSON, without verifying their signatures. It takes the Beacon API's form, alone or in arrays,
 * and inside ethdo's or any API's wrapper. It throws if there is no exit, or if one is malformed.
 *
 * @example
 * import { readFileSync } from "node:fs";
 *
 * const [exit] = parseExits(JSON.parse(readFileSync("exit.json", "utf8")));
 */
export function parseExits(json: unknown): SignedExit[] {
  const items = itemsIn(json);
  if (items.length === 0) throw new StakesimError(NO_MESSAGES);
  return items.map((item) => atPlace(item, () => exitOf(parseMessage(item.value))));
}

/**
 * Returns an exit in the JSON form that a beacon node and Lido's ejector take.
 *
 * @example
 * import { writeFileSync } from "node:fs";
 *
 * writeFileSync("exit.json", JSON.stringify(formatExit(exit)));
 */
export function formatExit(exit: SignedExit): SignedExitJson {
  return signedExitJson(exit);
}

export function parseMessage(value: unknown): Message {
  if (!isMessage(value))
    throw notA(
      "an exit message",
      value,
      "it is not an exit message: it has no `message`, nor an epoch and a signature",
    );
  const fields = fieldsOf(value);
  const index = (): bigint => uint64(fields.validator_index ?? fields.index, "validator_index");
  const signature = (): Hex => toHex(fields.signature, 96, "signature");
  if (!("from_bls_pubkey" in fields))
    return { exit: { epoch: uint64(fields.epoch, "epoch"), validatorIndex: index(), signature: signature() } };
  const change = {
    validatorIndex: index(),
    fromBlsPubkey: toHex(fields.from_bls_pubkey, 48, "from_bls_pubkey"),
    toExecutionAddress: toHex(fields.to_execution_address, 20, "to_execution_address"),
    signature: signature(),
  };
  return { change };
}

export function exitOf(message: Message): SignedExit {
  if ("exit" in message) return message.exit;
  throw new StakesimError("it is a BLS change, not an exit message");
}

function uint64(value: unknown, name: string): bigint {
  // pandas writes 100.0 in a column that has a gap.
  const text =
    typeof value === "string" ? value.trim().replace(/\.0$/, "") : Number.isSafeInteger(value) ? String(value) : "";
  if (/^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n) return BigInt(text);
  throw new StakesimError(`${name} ${value === undefined ? "is missing" : "must be a whole number below 2^64"}`);
}
