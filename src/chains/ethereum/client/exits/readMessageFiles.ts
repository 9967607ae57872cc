import { basename, extname } from "node:path";
import { mapConcurrently } from "../../../../common/mapConcurrently";
import { decodeText, readBytes } from "../../../../common/readText";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { ExitOpener, LockedError, type Secrets } from "./ExitOpener";
import type { Message, SignedExit } from "./messages";
import { isWholeJson, OtherFormError } from "./otherForms";
import { type FolderOptions, type ListedFile, walkFiles } from "./walkFiles";

export const MAX_FILE_MEGABYTES = 50;
/** As many as Node has threads for key derivation. */
export const DECRYPTIONS_AT_ONCE = 4;

export type FoundExit = { place: string; exit: SignedExit };
export type FoundMessage = { place: string } & Message;
export type UnreadFile = { place: string; verdict: "unreadable" | "not_decrypted"; reason: string };

/** Notes, logs, scripts, keys and databases. */
const OTHER_FILE =
  /\.(md|log|toml|ini|env|sh|pem|pub|key|pass|lock|rlp|db|sqlite[\w-]*|sha\d+\w*)$|^(readme|license|sha\d+sums)(\.txt)?$/i;
const MESSAGE_NAME = /^\d+\.|exit|bls/i;
const MESSAGE_CONTENT = /validator_?index|BEGIN PGP MESSAGE|"kdf"|[a-z\d+/]{192}/i;

export function readExitFiles(
  paths: readonly string[],
  options: Secrets & FolderOptions,
): Promise<(FoundExit | UnreadFile)[]> {
  return readFiles(paths, options, async (opener, bytes) => (await opener.open(bytes)).map((exit) => ({ exit })));
}

export function readMessageFiles(
  paths: readonly string[],
  options: Secrets & FolderOptions,
): Promise<(FoundMessage | UnreadFile)[]> {
  return readFiles(paths, options, (opener, bytes) => opener.openMessages(bytes));
}

async function readFiles<Found extends Message>(
  paths: readonly string[],
  options: Secrets & FolderOptions,
  open: (opener: ExitOpener, bytes: Uint8Array) => Promise<Found[]>,
): Promise<((Found & { place: string }) | UnreadFile)[]> {
  const [opener, files] = [new ExitOpener(options), walkFiles(paths, options)];
  const read = await mapConcurrently(
    files,
    DECRYPTIONS_AT_ONCE,
    async (file): Promise<((Found & { place: string }) | UnreadFile)[]> => {
      const { path } = file;
      let bytes: Uint8Array | undefined;
      try {
        const found = await open(opener, (bytes = readBytes(path, MAX_FILE_MEGABYTES)));
        return found.map((one, index) => ({ ...one, place: found.length > 1 ? `${path}: entry ${index + 1}` : path }));
      } catch (error) {
        if (isSomethingElse(file, bytes, error)) return [];
        const verdict = error instanceof LockedError ? "not_decrypted" : "unreadable";
        return [{ place: path, verdict, reason: messageOf(error) }];
      }
    },
  );
  for (const [index, { path }] of files.entries()) if (read[index]?.length === 0) options.onPassOver?.(path);
  if (files.length > 0 && read.every((found) => found.length === 0))
    throw new StakesimError("None of the files is an exit message");
  return read.flat();
}

/** A file that could be a damaged message, by its name or what it holds, is never passed over. */
function isSomethingElse({ path, isNamed }: ListedFile, bytes: Uint8Array | undefined, error: unknown): boolean {
  const name = basename(path);
  if (isNamed) return false;
  if (/^(deposit[_-]data|all-accounts\.keystore)/i.test(name) || OTHER_FILE.test(name)) return true;
  if (bytes === undefined || error instanceof LockedError) return false;
  const text = decodeText(bytes);
  // A list may hold messages after the entry that is something else.
  if (error instanceof OtherFormError && extname(name) !== "" && !MESSAGE_NAME.test(name))
    return !/"message"\s*:\s*\{/.test(text);
  if (MESSAGE_NAME.test(name) || MESSAGE_CONTENT.test(text)) return false;
  return /\.(txt|ya?ml)$|^0x[\da-f]{96}$/i.test(name) || (/^\D+\.json$/i.test(name) && isWholeJson(text));
}
