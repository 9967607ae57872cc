import { statSync } from "node:fs";
import { basename } from "node:path";
import { listFiles } from "../../../../common/listFiles";
import { readText } from "../../../../common/readText";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { formatStake } from "./amounts";
import { NoDepositsError, readDeposits, type ReadDepositsParameters } from "./readDeposits";
import { type DepositEntry, MAX_DEPOSITS } from "./types";

// Node only, and so not part of `stakesim/ethereum`.

const MAX_MEGABYTES = 100;
/** In a folder, no other file is opened: a client's has databases. Lighthouse keeps calldata in a .rlp. */
const WORTH_OPENING = /\.(json|jsonl|ndjson|csv|tsv|txt|hex|rlp)$|^[^.]*deposit[^.]*$/i;
const DEPOSIT_FILE = /^deposit[-_ ]?data.*\.(json|csv)$/i;
const DEPOSIT_TEXT = /withdrawal.?credentials|22895118|"transactions"|cluster_definition/i;
const DEPOSIT_HEADER = /^(?![\s[{])(?=.*withdrawal.?credentials)(?=.*signature).*[,;\t]/i;
const OTHER_NAME = /keystore|slashing|passw|secret/i;

export function readDepositFile(path: string, parameters?: ReadDepositsParameters): DepositEntry[] {
  return readNamed(path, readText(path, MAX_MEGABYTES), parameters);
}

/**
 * Files and folders. One that cannot be read becomes an entry with that problem.
 * @param amountGwei Chooses among a key's amounts. A key that has no such deposit is a problem.
 */
export function readDepositPaths(
  paths: readonly string[],
  { amountGwei }: ReadDepositsParameters,
): { entries: DepositEntry[]; skipped: string[] } {
  const skipped: string[] = [];
  const files = paths.flatMap((path) => {
    try {
      if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
        return [placed(path, readDepositFile(path, { amountGwei }))];
      const found = listFiles([path]).map((file) => {
        const entries = readInFolder(file, { amountGwei });
        if (entries.length === 0) skipped.push(file);
        return entries;
      });
      if (found.some(({ length }) => length > 0)) return found;
      throw new StakesimError(`${path}: no file in this folder holds deposits. Look for deposit_data-….json`);
    } catch (error) {
      return [unreadable(error)];
    }
  });
  const entries = withoutCopiesOfLock(files);
  if (entries.length > MAX_DEPOSITS)
    throw new StakesimError("Together the files are over the limit of 100,000 entries");
  return { entries: amountGwei === undefined ? entries : withAmount(entries, amountGwei), skipped };
}

/** A file of another kind is passed over, but not a deposit file that is damaged. */
function readInFolder(path: string, parameters: ReadDepositsParameters): DepositEntry[] {
  if (!WORTH_OPENING.test(basename(path))) return [];
  let text = "";
  try {
    text = readText(path, MAX_MEGABYTES);
    return placed(path, readNamed(path, text, parameters));
  } catch (error) {
    const isOtherKind = error instanceof Error && error.cause instanceof NoDepositsError;
    return mayBeDamaged(basename(path), text, isOtherKind) ? unreadable(error) : [];
  }
}

/** What is cut off early has nothing left to tell its kind by, so only a name can clear it. */
function mayBeDamaged(name: string, text: string, isOtherKind: boolean): boolean {
  if (DEPOSIT_FILE.test(name) || DEPOSIT_HEADER.test(text.slice(0, 1000))) return true;
  if (!isOtherKind && DEPOSIT_TEXT.test(text)) return true;
  if (OTHER_NAME.test(name)) return false;
  if (/\.(nd)?jsonl?$/i.test(name)) return !isOtherKind || !/^\s*[[{"]/.test(text);
  if (isOtherKind) return false;
  if (/^\s*(\[\s*\{|\{\s*")/.test(text)) return true;
  return /\.([ct]sv|hex|rlp)$|deposit/i.test(name) && /^[\s\0]*$|^"?pub_?key/i.test(text);
}

function readNamed(path: string, text: string, parameters?: ReadDepositsParameters): DepositEntry[] {
  try {
    return readDeposits(text, parameters);
  } catch (cause) {
    throw new StakesimError(`${path}: ${messageOf(cause)}`, { cause });
  }
}

function placed(path: string, entries: DepositEntry[]): DepositEntry[] {
  return entries.map((entry, index) => ({ ...entry, place: `${path}, entry ${index + 1}` }));
}

function unreadable(error: unknown): DepositEntry[] {
  return [{ problems: [{ code: "unreadable_file", message: messageOf(error) }] }];
}

/** Charon gives each node the lock, and the same deposits again in a file for each amount. */
function withoutCopiesOfLock(files: DepositEntry[][]): DepositEntry[] {
  const identityOf = ({ deposit: d, problems, call }: DepositEntry): string | undefined =>
    d && !call && problems.length === 0
      ? [d.pubkey, d.withdrawalCredentials, d.amountGwei, d.signature, d.depositDataRoot].join()
      : undefined;
  const locked = new Map<string | undefined, DepositEntry>();
  for (const entry of files.flat()) {
    if (entry.isChoice && !locked.has(identityOf(entry))) locked.set(identityOf(entry), entry);
  }
  locked.delete(undefined);
  if (locked.size === 0) return files.flat();
  return files.flatMap((entries) => {
    const seen = new Set<string | undefined>();
    // Twice in one file is a duplicate all the same.
    return entries.filter((entry) => {
      const identity = identityOf(entry);
      const isRepeat = seen.size === seen.add(identity).size;
      return isRepeat || (locked.get(identity) ?? entry) === entry;
    });
  });
}

function withAmount(entries: DepositEntry[], amountGwei: bigint): DepositEntry[] {
  const isOther = ({ deposit, isAmountUnknown }: DepositEntry): boolean =>
    deposit !== undefined && !isAmountUnknown && deposit.amountGwei !== amountGwei;
  const served = new Set(entries.filter((entry) => !isOther(entry)).map(({ pubkey }) => pubkey));
  return entries.flatMap((entry) => {
    if (!isOther(entry)) return entry;
    // What a transaction holds would be sent whatever is chosen here.
    if (served.has(entry.pubkey) && !entry.call) return [];
    const message = `it is for ${formatStake(entry.deposit?.amountGwei ?? 0n)}, not for the ${formatStake(amountGwei)} of --amount`;
    return { ...entry, problems: [...entry.problems, { code: "amount_mismatch", message }] };
  });
}
