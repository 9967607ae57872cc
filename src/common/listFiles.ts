import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { StakesimError } from "./StakesimError";

const MAX_FILES = 200_000;
const MAX_DEPTH = 8;

/** The named files, and all but the hidden ones in the named folders. A path that is missing is left for its reader. */
export function listFiles(paths: readonly string[]): string[] {
  const files: string[] = [];
  const visit = (path: string, depth: number): void => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
      if (depth >= MAX_DEPTH) throw new StakesimError(`${path} is more than ${MAX_DEPTH} folders deep`);
      for (const name of readdirSync(path).sort()) if (!name.startsWith(".")) visit(join(path, name), depth + 1);
    } else if (depth === 0 || stats === undefined || stats.isFile()) {
      if (files.push(path) > MAX_FILES) throw new StakesimError("There are more than 200,000 files");
    }
  };
  for (const path of paths) {
    const before = files.length;
    visit(path, 0);
    if (files.length === before) throw new StakesimError(`${path} holds no files`);
  }
  return [...new Set(files)];
}
