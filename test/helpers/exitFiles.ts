import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ExitOpener, formatExit } from "../../src/chains/ethereum/client/exits";
import { isolate } from "./chain";
import { bundleCli, ROOT, runNode, scratch } from "./processes";

export const KEY = "0xa39882700ed7f72fcdbac07081b7c0c912cb8647ed8494926e6c9c2fc1a7415c7c60e3afcc3d3278fe25b50b851c3ad5";
export const vector = (name) => join(ROOT, "test/vectors/mistakes", name);
export const read = (name) => readFileSync(vector(name));
export const EXITS = String(read("exits-one-per-line.json"))
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
export const [A, B] = EXITS;
export const json = JSON.stringify;

/** A folder of the suite's own, and `stakesim exits` to run in it. */
export function exitFiles() {
  isolate();
  const path = scratch();
  const cli = (args, input?) => runNode([bundleCli(), "exits", ...args], { cwd: path(), input });
  const open = async (file, secrets?) => (await new ExitOpener(secrets).open(file)).map(formatExit);
  const save = (files) => {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content as string);
    }
  };

  return { cli, open, path, save };
}
