import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { mapConcurrently } from "../../../common/mapConcurrently";
import { readSecret } from "../../../common/readText";
import { messageOf, StakesimError } from "../../../common/StakesimError";
import { formatExit, type SignedExit } from "../../../chains/ethereum/client/exits/messages";
import { DECRYPTIONS_AT_ONCE } from "../../../chains/ethereum/client/exits/readMessageFiles";
import type { FolderOptions } from "../../../chains/ethereum/client/exits/walkFiles";
import { count } from "../print";
import type { ExitFlags } from "./flags";

const NAMES_SHOWN = 10;

export interface Output {
  exits: readonly SignedExit[];
  texts: readonly string[];
  extension: string;
  /** Reads a file as its owner will. Without it, only the bytes are compared. */
  open?: (file: Buffer) => Promise<SignedExit[]>;
}

export function secretsOf({ passwordFile, privateKey }: ExitFlags): { password?: Buffer; privateKey?: Buffer } {
  return {
    password: passwordFile === undefined ? undefined : readSecret(passwordFile, "--password-file"),
    privateKey: privateKey === undefined ? undefined : readSecret(privateKey, "--private-key"),
  };
}

/** Runs `read` without the secrets' files, and says which other files it passed over. */
export async function inFolders<T>(flags: ExitFlags, read: (options: FolderOptions) => T | Promise<T>): Promise<T> {
  const exclude = [flags.passwordFile, flags.privateKey, flags.publicKey].filter((path) => path !== undefined);
  const passed: string[] = [];
  try {
    return await read({ exclude, onPassOver: (path) => passed.push(path) });
  } finally {
    const names = `${passed.slice(0, NAMES_SHOWN).join(", ")}${passed.length > NAMES_SHOWN ? ", …" : ""}`;
    if (passed.length > 0) console.error(`Passed over ${count(passed.length, "other file")}: ${names}`);
  }
}

export async function printOrSave(exits: readonly SignedExit[], flags: ExitFlags): Promise<void> {
  const forms = exits.map(formatExit);
  if (flags.out === undefined) console.log(JSON.stringify(forms.length === 1 ? forms[0] : forms, undefined, 2));
  else await save({ exits, texts: forms.map((form) => JSON.stringify(form)), extension: "json" }, flags);
}

/** For the owner alone, never over a file, and all or none. Each is read back, since the original may be deleted next. */
export async function save({ exits, texts, extension, open }: Output, { out = ".", json }: ExitFlags): Promise<void> {
  const seen = new Map<bigint, number>();
  const files = exits.map(({ validatorIndex }) => {
    const copy = (seen.get(validatorIndex) ?? 0) + 1;
    seen.set(validatorIndex, copy);
    return join(out, `exit-${validatorIndex}${copy > 1 ? `-${copy}` : ""}.${extension}`);
  });
  const taken = files.find((file) => existsSync(file));
  if (taken !== undefined) throw new StakesimError(`${taken} exists already, so nothing was written`);
  mkdirSync(out, { recursive: true, mode: 0o700 });
  const contents = texts.map((text) => `${text.trimEnd()}\n`);
  const written: string[] = [];
  try {
    for (const [index, file] of files.entries()) {
      writeFileSync(file, "", { flag: "wx", mode: 0o600 });
      written.push(file);
      writeFileSync(file, contents[index] as string);
    }
    await mapConcurrently([...files.entries()], DECRYPTIONS_AT_ONCE, async ([index, file]) => {
      const [bytes, exit] = [readFileSync(file), exits[index]];
      if (bytes.toString() !== contents[index] || (open && !isDeepStrictEqual(await open(bytes), [exit])))
        throw new StakesimError(`${file} does not read back as it was written`);
    });
  } catch (error) {
    for (const file of written) rmSync(file, { force: true });
    throw new StakesimError(`Nothing was written: ${messageOf(error)}`);
  }
  console.log(json ? JSON.stringify({ files }, undefined, 2) : `Wrote ${count(files.length, "file")} to ${out}`);
}
