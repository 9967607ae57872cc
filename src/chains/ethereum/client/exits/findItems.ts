import { isRecord } from "../../../../common/isRecord";
import { parseJson } from "../../../../common/parseJson";
import { readRecords, snakeCase } from "../../../../common/readRecords";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { OtherFormError } from "./otherForms";

/** A message, a keystore or encrypted text; or whatever stood where one was expected. */
export interface Item {
  value: unknown;
  /** Such as "entry 2" or "line 3". None if the file holds only this. */
  place?: string;
}

const MAX_ITEMS = 200_000;
const MAX_DEPTH = 32;
/** The smallest RSA key that holds an exit message has over 2,048 bits. */
const BASE64 = /^(?!(0x)?[\da-f]*$)[a-z\d+/]{340}[a-z\d+/]*={0,2}$/i;
const ARMOUR = "-----BEGIN PGP MESSAGE";

export function isBase64(text: string): boolean {
  return BASE64.test(text);
}

export function isArmoured(text: string): boolean {
  return text.trimStart().startsWith(ARMOUR);
}

/** Whether the file is JSON, JSON lines, a table, or encrypted texts one after another. */
export function itemsInText(text: string): Item[] {
  if (isArmoured(text)) return numbered(text.trim().split(new RegExp(`(?=${ARMOUR})`)));
  const lines = text.trim().split(/\s+/, MAX_ITEMS + 1);
  if (lines.length <= MAX_ITEMS && lines.every(isBase64)) return numbered(lines);
  if (lines.length <= MAX_ITEMS && isBase64(lines.join(""))) return [{ value: lines.join("") }];

  const records = readRecords(withoutTitle(text), MAX_ITEMS);
  if (records.length === 1) return itemsIn(records[0]?.value);
  return records.flatMap(({ value, line }) =>
    itemsIn(value).map((item) => ({ ...item, place: `line ${line}${item.place ? `, ${item.place}` : ""}` })),
  );
}

/** Every API has its own wrapper, so any will do. But each entry of a list must hold an item, or one could be lost. */
export function itemsIn(json: unknown): Item[] {
  return numbered(search(json, 0) ?? (Array.isArray(json) ? json : [json]));
}

/** Runs `read`, and puts the item's place in its error. */
export function atPlace<T>({ place }: Item, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (place === undefined) throw error;
    throw new (error instanceof OtherFormError ? OtherFormError : StakesimError)(`${place}: ${messageOf(error)}`);
  }
}

/** A message's fields by their names in snake case, whether they are under `message` or flat, as in a table. */
export function fieldsOf(value: Record<string, unknown>): Record<string, unknown> {
  const entries = [...Object.entries(value), ...Object.entries(isRecord(value.message) ? value.message : {})];
  return Object.fromEntries(
    entries.map(([name, field]) => [snakeCase(name).replace(/^(\w+_)?message_|^\w+_(?=signature$)/, ""), field]),
  );
}

export function isMessage(value: unknown): value is Record<string, unknown> {
  if (!isRecord(value) || Array.isArray(value)) return false;
  const fields = fieldsOf(value);
  return isRecord(value.message) || "from_bls_pubkey" in fields || ("signature" in fields && "epoch" in fields);
}

export function isKeystore(json: unknown): json is Record<string, unknown> & { crypto: Record<string, unknown> } {
  return isRecord(json) && isRecord(json.crypto);
}

function search(value: unknown, depth: number): unknown[] | undefined {
  if (depth > MAX_DEPTH) throw new StakesimError(`the JSON is nested more than ${MAX_DEPTH} deep`);
  if (typeof value === "string") {
    if (isArmoured(value)) return [value];
    // A table's cell, or the Keymanager API, holds JSON as text.
    if (/^\s*[[{]\s*["{]/.test(value)) return search(parseJson(value), depth + 1);
    return isBase64(value.replace(/[\r\n]/g, "")) ? [value.replace(/[\r\n]/g, "")] : undefined;
  }
  if (!isRecord(value)) return undefined;
  if (isKeystore(value) || isMessage(value)) return [value];

  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  if (children.length > MAX_ITEMS) throw new StakesimError("it is over the limit of 200,000 entries");
  const found = children.map((child) => search(child, depth + 1));
  if (!found.some(Boolean)) return undefined;
  // An array, or a map by validator index or key.
  const isList = Object.keys(value).every((key) => /^(\d+|(0x)?[\da-f]{96})$/i.test(key));
  return found.flatMap((items, index) => items ?? (isList ? [children[index]] : []));
}

/** Blanks the lines above a table's header, unless they hold data. */
function withoutTitle(text: string): string {
  const lines = text.slice(0, 2000).split("\n", 10);
  const header = lines.findIndex((line) => /signature/i.test(line) && /index/i.test(line) && /[,;\t]/.test(line));
  const title = lines.slice(0, Math.max(0, header)).join("\n");
  if (header < 1 || /^\s*[[{]|[\da-f]{40}/i.test(title + lines[header])) return text;
  return "\n".repeat(header - 1) + text.slice(title.length);
}

function numbered(values: unknown[]): Item[] {
  return values.map((value, index) => ({ value, place: values.length > 1 ? `entry ${index + 1}` : undefined }));
}
