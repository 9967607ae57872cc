import { closeSync, openSync, readSync } from "node:fs";
import { messageOf, StakesimError } from "./StakesimError";

const CHUNK_BYTES = 1 << 16;

/** Reads a user's file as UTF-8 or UTF-16, with or without a byte order mark. */
export function readText(path: string, maxMegabytes: number): string {
  return decodeText(readBytes(path, maxMegabytes));
}

export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** The error names the option and not the path: a secret is easily typed in place of its file. */
export function readSecret(path: string, option: string): Buffer {
  try {
    return readBytes(path, 1);
  } catch {
    throw new StakesimError(`The file of ${option} cannot be read, or is over 1 MB`);
  }
}

/** In chunks, because a pipe has no size to check first. */
export function readBytes(path: string, maxMegabytes: number): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let total = 0;
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let count = -1; count !== 0 && total <= maxMegabytes * 1e6; total += count) {
      count = readSync(file, chunk);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
  } catch (cause) {
    throw new StakesimError(`Cannot read ${path}: ${messageOf(cause)}`, { cause });
  } finally {
    if (file !== undefined) closeSync(file);
  }
  if (total > maxMegabytes * 1e6) throw new StakesimError(`${path} is over the limit of ${maxMegabytes} MB`);
  return Buffer.concat(chunks);
}

// Our formats start with an ASCII character, so a zero byte shows UTF-16 even without the mark.
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}
