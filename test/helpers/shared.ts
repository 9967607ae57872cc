import { readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = process.env.STAKESIM_SHARED;

export const sharedPath = (path) => join(FOLDER, path);
export const readShared = (path) => readFileSync(sharedPath(path), "utf8");

/** A test that reads third-party files, and is reported as skipped without them. */
export function itWithShared(title, test) {
  it(title, FOLDER ? test : undefined);
}
