import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as ours from "../../../generated/artifacts";
import { TAKES } from "./parameters";

/**
 * Version 0.1.0 left Hardhat 2's format mark on its artifacts, for which Hardhat 3 refuses to open a deployment that
 * it made itself. This takes the mark off those, and changes nothing else.
 */
export function unmarkArtifacts(deployment: string): void {
  const folder = join(deployment, "artifacts");
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const [, module = "", contract = ""] = /^(\w+)#(\w+)\.json$/.exec(name) ?? [];
    // With a debug file it really is Hardhat 2's, and `ignition migrate` applies.
    if (!TAKES.has(module) || !(contract in ours) || existsSync(join(folder, `${module}#${contract}.dbg.json`)))
      continue;
    const path = join(folder, name);
    const { _format, ...artifact } = JSON.parse(readFileSync(path, "utf8")) as Record<string, unknown>;
    if (_format !== "hh-sol-artifact-1") continue;
    const draft = join(deployment, "artifact.tmp");
    writeFileSync(draft, JSON.stringify(artifact, undefined, 2));
    renameSync(draft, path);
  }
}
