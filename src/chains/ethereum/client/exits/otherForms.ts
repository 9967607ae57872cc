import { isRecord } from "../../../../common/isRecord";
import { readRecords } from "../../../../common/readRecords";
import { StakesimError } from "../../../../common/StakesimError";

/** The file is whole, and is known to be something else. */
export class OtherFormError extends StakesimError {}

export const VALIDATOR_KEYSTORE = "a validator's keystore";

/** By how the file starts, read as Latin-1. */
const CONTAINERS: [RegExp, string][] = [
  [/^PK[^ -~]{2}/, "a zip archive or an Excel workbook. Unpack it, or save it as CSV"],
  [/^\xd0\xcf[^ -~]\xe0/, "an Excel workbook. Save it as CSV"],
  [/^[^ -~]\x8b[^ -~]/, "a gzip archive. Unpack it"],
  [/^[^]{257}ustar/, "a tar archive. Unpack it"],
  [/^%PDF/, "a PDF document"],
  [/^\{\\rtf/, "a rich-text document. Save it as plain text"],
  [/^\s*<(!doctype|html)/i, "a web page, such as a failed download leaves"],
  [
    /^(age-encryption|-----BEGIN AGE|Salted__|\$ANSIBLE_VAULT)/,
    "encrypted by age, `openssl enc` or Ansible. Decrypt it",
  ],
  [/^(-\s+)?message:\s/m, "YAML. Convert it to JSON"],
];

/** By a field that only they have. */
const DOCUMENTS: Record<string, string> = {
  deposit_data_root: "deposit data",
  deposit_data: "deposit data",
  withdrawal_credentials: "deposit data",
  distributed_validators: "a Charon cluster lock",
  definition_hash: "a Charon cluster definition",
  exit_fork_version: "ethdo's offline preparation",
  bls_to_execution_change_domain_type: "ethdo's offline preparation",
  nextaccount: "a wallet's seed",
  direct_eip_version: "Prysm's wallet settings",
};

/** Throws for a file that may hold what is wanted, in a form that is not read. */
export function refuseContainer(bytes: Uint8Array): void {
  const start = Buffer.from(bytes.subarray(0, 512)).toString("latin1");
  const form = CONTAINERS.find(([pattern]) => pattern.test(start))?.[1];
  if (form) throw new StakesimError(`it is ${form}`);
}

export function isWholeJson(text: string): boolean {
  try {
    return /^\s*[[{]/.test(text) && readRecords(text, Infinity).length > 0;
  } catch {
    return false;
  }
}

/** What else this JSON is, if that is known. */
export function nameOf(json: unknown): string | undefined {
  if (!isRecord(json)) return undefined;
  const field = Object.keys(DOCUMENTS).find((name) => name in json);
  if (field) return DOCUMENTS[field];
  if (isRecord(json.metadata) && "interchange_format_version" in json.metadata) return "a slashing protection record";
  const crypto = json.crypto ?? json.Crypto;
  if (!isRecord(crypto)) return undefined;
  if ("ciphertext" in crypto) return "an execution account's keystore";
  const sealed = isRecord(crypto.cipher) ? crypto.cipher.message : undefined;
  return typeof sealed === "string" && /^(0x)?.{64}$/i.test(sealed.trim()) ? VALIDATOR_KEYSTORE : undefined;
}

/** @param wanted Such as "an exit message". */
export function notA(wanted: string, value: unknown, otherwise: string): StakesimError {
  const name = nameOf(value);
  if (name) return new OtherFormError(`it is ${name}, not ${wanted}`);
  if (typeof value === "string") return new StakesimError("it is not valid JSON");
  if (!isRecord(value)) return new StakesimError(otherwise);
  if (value.error || (typeof value.message === "string" && ("code" in value || "statusCode" in value)))
    return new StakesimError(`it is an API's reply with an error, not ${wanted}`);
  if (Array.isArray(value.data) && value.data.length === 0)
    return new StakesimError("it is an API's reply with no entries");
  if (
    Object.keys(value).some((name) => /[\da-f]{40}/.test(name)) &&
    Object.values(value).every((cell) => !isRecord(cell))
  )
    return new StakesimError("it is a table without a header");
  return new StakesimError(otherwise);
}
