import { resolve } from "node:path";
import { listFiles } from "../../../../common/listFiles";
import { StakesimError } from "../../../../common/StakesimError";

export interface FolderOptions {
  /** Files to leave out, such as the password's, which often lies in the same folder. */
  exclude?: readonly string[];
  /** Told of each file in a folder that is something else. A file that was named is never passed over. */
  onPassOver?: (path: string) => void;
}

export interface ListedFile {
  path: string;
  isNamed: boolean;
}

export function walkFiles(paths: readonly string[], { exclude = [], onPassOver }: FolderOptions): ListedFile[] {
  const [named, excluded] = [new Set(paths), new Set(exclude.map((path) => resolve(path)))];
  const files = listFiles(paths).filter((path) => {
    // Windows marks a download in a stream, which becomes a file of its own on other systems.
    const isMark = /\WZone\.Identifier$/.test(path) && !named.has(path);
    if (isMark) onPassOver?.(path);
    return !isMark && !excluded.has(resolve(path));
  });
  if (files.length === 0 && exclude.length > 0)
    throw new StakesimError("There are no files but the password or the key");
  return files.map((path) => ({ path, isNamed: named.has(path) }));
}
