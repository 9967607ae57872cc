import { basename, join, parse, resolve } from "node:path";
import type { Hex } from "viem";
import { isFile } from "../../../../common/isFile";
import { mapConcurrently } from "../../../../common/mapConcurrently";
import { decodeText, readBytes } from "../../../../common/readText";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { asHex } from "../../../../common/toHex";
import { atPlace, isKeystore, isMessage, itemsInText } from "./findItems";
import { type Keystore, WrongPasswordError } from "./keystore";
import { isWholeJson, nameOf, notA, OtherFormError, refuseContainer, VALIDATOR_KEYSTORE } from "./otherForms";
import type { Password } from "./passwords";
import { DECRYPTIONS_AT_ONCE, MAX_FILE_MEGABYTES } from "./readMessageFiles";
import { keysIn } from "./signExit";
import { type FolderOptions, type ListedFile, walkFiles } from "./walkFiles";

export interface FoundKeystore {
  path: string;
  place: string;
  keystore: Keystore;
}

export interface Passwords {
  /** For every keystore that its own does not open. */
  password?: Password;
  /** Has a file for each keystore, named after it or its public key. */
  passwordFolder?: string;
}

/** The keystores in these files and folders. A file that could be a damaged one is an error. */
export function findKeystores(paths: readonly string[], options: FolderOptions): FoundKeystore[] {
  const found = walkFiles(paths, options).flatMap((file) => {
    const keystores = keystoresIn(file);
    if (keystores.length === 0) options.onPassOver?.(file.path);
    return keystores;
  });
  if (found.length === 0) throw new StakesimError("There are no keystores");
  return found;
}

/** Each key once, though several clients' folders may have it. */
export async function openKeystores(
  keystores: readonly FoundKeystore[],
  passwords: Passwords,
): Promise<{ place: string; secretKey: Hex; pubkey: Hex }[]> {
  const faults: string[] = [];
  const opened = await mapConcurrently(keystores, DECRYPTIONS_AT_ONCE, async (found) => {
    try {
      // With one wrong password for all, the rest would take minutes to say the same.
      return faults.length > 0 ? [] : (await open(found, passwords)).map((key) => ({ ...key, place: found.place }));
    } catch (error) {
      faults.push(`${found.place}: ${messageOf(error)}`);
      return [];
    }
  });
  if (faults.length > 0) throw new StakesimError(faults.sort().join("\n"));
  return [...new Map(opened.flat().map((key) => [key.pubkey, key])).values()];
}

function keystoresIn({ path, isNamed }: ListedFile): FoundKeystore[] {
  const name = basename(path);
  // Lighthouse kept the withdrawal key beside the validator's.
  if (!isNamed && /^(deposit[_-]data|withdrawal-keystore)/.test(name)) return [];
  const isJson = /\.(nd)?jsonl?$/i.test(name);
  let text = "";
  try {
    const bytes = readBytes(path, isNamed || isJson ? MAX_FILE_MEGABYTES : 1);
    text = decodeText(bytes);
    refuseContainer(bytes);
    const items = itemsInText(text);
    if (items.length === 0) throw new StakesimError("it holds no keystores");
    return items.map((item) => ({
      path,
      place: item.place ? `${path}: ${item.place}` : path,
      keystore: atPlace(item, () => toKeystore(item.value)),
    }));
  } catch (error) {
    const isDamaged = /"kdf"/.test(text) || (isJson && (/keystore/i.test(name) || !isWholeJson(text)));
    // A list may hold keystores beside the entry that is something else.
    const isKnown = error instanceof OtherFormError && text.indexOf('"kdf"') === text.lastIndexOf('"kdf"');
    const isSomethingElse = isKnown || !(isDamaged || /\.(zip|t?gz|tar)$/i.test(name));
    if (!isNamed && isSomethingElse) return [];
    throw new StakesimError(`${path}: ${messageOf(error)}`);
  }
}

function toKeystore(value: unknown): Keystore {
  if (isMessage(value)) throw new OtherFormError("it is a signed message, not a keystore");
  if (!isKeystore(value) || (nameOf(value) ?? VALIDATOR_KEYSTORE) !== VALIDATOR_KEYSTORE)
    throw notA(VALIDATOR_KEYSTORE, value, "it is not a keystore");
  if (nameOf(value) === undefined && value.pubkey === "" && value.path === "" && !("name" in value))
    throw new OtherFormError("it is an encrypted exit message, not a validator's keystore");
  return value;
}

async function open(found: FoundKeystore, { password, passwordFolder }: Passwords): ReturnType<typeof keysIn> {
  const own = ownPasswordFiles(found, passwordFolder).filter(isFile);
  const tries = [...own.map((path) => () => readBytes(path, 1)), ...(password === undefined ? [] : [() => password])];
  let failure: unknown = new StakesimError("no password was found for it", {
    details: "Give --password-file, or --password-dir with a file named after the keystore or its public key",
  });
  for (const read of tries) {
    try {
      return await keysIn(found.keystore, read());
    } catch (error) {
      // One that cannot be read must not hide a later one that works.
      if (!(error instanceof WrongPasswordError || (error instanceof Error && error.cause))) throw error;
      failure = error;
    }
  }
  throw own.length > 0 ? new StakesimError(`${messageOf(failure)}. Its own was read from ${own.join(", ")}`) : failure;
}

/** Where validator clients keep a keystore's password. */
function ownPasswordFiles({ path, keystore }: FoundKeystore, given: string | undefined): string[] {
  const { dir, name } = parse(path);
  const pubkey = asHex(keystore.pubkey, 48) ?? asHex(basename(resolve(dir)), 48);
  const names = [name, ...(pubkey ? [pubkey, pubkey.slice(2)] : [])].flatMap((stem) => [`${stem}.txt`, stem]);
  // Teku and Charon: beside it, or in a folder beside its own. Lighthouse, Lodestar and Nimbus: in secrets/, beside the
  // folder that has a folder for each key.
  const folders = [
    dir,
    ...["secrets", "passwords", "../secrets", "../passwords", "../../secrets"].map((to) => join(dir, to)),
  ];
  const files = [...(given === undefined ? [] : [given]), ...folders].flatMap((folder) =>
    names.map((file) => join(folder, file)),
  );
  return [...new Set(files)].filter((file) => resolve(file) !== resolve(path));
}
