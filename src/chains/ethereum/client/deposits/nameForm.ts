import { isRecord } from "../../../../common/isRecord";

/** No node relays a longer transaction. */
const MAX_LINE = 300_000;

const BY_FIELD: [RegExp, string][] = [
  [/^crypto$/i, "a keystore, and the file that you want is named deposit_data-….json"],
  [/^distributed_validators$/, "a cluster lock without deposit data, so give the deposit-data.json beside it"],
  [/^definition_hash$/, "a cluster definition, so give the cluster-lock.json that the ceremony makes from it"],
  [/^from_bls_pubkey$/, "a BLS-to-execution change, for stakesim exits"],
  [/^(exit|epoch)$/, "a signed exit, for stakesim exits"],
  [/^interchange_format_version$/, "a slashing protection file"],
  [/^effective_balance$/, "a beacon node's list of validators, which has no signatures"],
  [/^contractInputsValues$/, "a Safe transaction given as a form, without its calldata"],
  [/^(error|errors|statusCode|code)$/, "an API's error reply"],
  [/^message$/, "a signed exit or another message"],
];

const BY_TEXT: [RegExp, string][] = [
  [/^PK.\W/, "a ZIP archive or an Excel workbook, so unpack it or save it as CSV"],
  [/^%PDF/, "a PDF"],
  [/^\{\\rtf/, "rich text, so save it as plain text"],
  [/^-----BEGIN /, "a key or an encrypted message"],
  [/^</, "a web page or XML"],
  [/^SQLite format/, "a database"],
  [/^[^]{0,50}[\0\uFFFD]/, "a binary or compressed file"],
  [/^(0x)?8d80ff0a/i, "Safe's multiSend call, so give the Transaction Builder's file"],
  [/^(0x)?6a761202/i, "Safe's execTransaction call, so give the Transaction Builder's file"],
  [/^(0x)?[\da-f]{96}$/i, "a public key without its deposit"],
  [/^"?(0x)?[\da-f]{64,192}"?\s*[,;\t]/i, "a table without a header that names its columns"],
  [/^(0x)?[\da-f]{8}([\da-f]{64})+$/i, "a call of a function that is not known as a deposit"],
  [/^(0x)?(0[1-4])?f[89a][\da-f]{80,}$/i, "a transaction that is not known as a deposit"],
  [/^(---$|- +\w+: |\w+:$|pubkey: )/, "YAML, so save it as JSON"],
];

/** What something that holds no deposits seems to be. It never quotes the value. */
export function nameForm(value: unknown): string | undefined {
  if (typeof value === "string") {
    const text = value.length > MAX_LINE ? value.slice(0, 60) : value;
    return BY_TEXT.find(([form]) => form.test(text))?.[1];
  }
  const names = namesIn(value, 4);
  const byField = BY_FIELD.find(([form]) => names.some((name) => form.test(name)))?.[1];
  if (byField || !isRecord(value)) return byField;
  if (names.includes("transactions") || names.includes("to")) return "a transaction that is not known as a deposit";
  return names.some((name) => /pub_?key/i.test(name))
    ? "a list of keys without withdrawal_credentials and signature"
    : undefined;
}

function namesIn(value: unknown, depth: number): string[] {
  if (Array.isArray(value)) return namesIn(value[0], depth);
  if (!isRecord(value) || depth === 0) return [];
  return Object.entries(value)
    .slice(0, 30)
    .flatMap(([name, child]) => [name, ...namesIn(child, depth - 1)]);
}
