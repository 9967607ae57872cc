import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { isFile } from "../../../common/isFile";

const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;
const OURS_OR_COMPUTED = /stakesim|\b(?:import|require)\s*\(\s*[^\s"']/i;
const ENDINGS = ["", ".ts", ".js", "/index.ts", "/index.js"];

/**
 * False only if neither this file nor any that it imports can lead to our modules. Only loading a module shows what
 * it uses, and that needs a compile ahead of Ignition's own, which other projects are spared.
 */
export function mayUseOurs(file: string, seen: Set<string> = new Set()): boolean {
  if (seen.has(file)) return false;
  seen.add(file);
  const text = readFileSync(file, "utf8");
  return (
    OURS_OR_COMPUTED.test(text) || [...text.matchAll(IMPORT)].some(([, name = ""]) => mayLeadToOurs(file, name, seen))
  );
}

function mayLeadToOurs(file: string, name: string, seen: Set<string>): boolean {
  if (isBuiltin(name) || name.endsWith(".json")) return false;
  if (name.startsWith(".")) {
    const path = resolve(dirname(file), name);
    const found = [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, "ts")].filter(isFile);
    return found.length === 0 || found.some((next) => mayUseOurs(next, seen));
  }
  const packageName = name.split("/", name.startsWith("@") ? 2 : 1).join("/");
  const folders = createRequire(file).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, packageName, "package.json")).find(isFile);
  // What is not an installed package is an alias, for any file.
  return manifest === undefined || readFileSync(manifest, "utf8").includes("stakesim");
}
