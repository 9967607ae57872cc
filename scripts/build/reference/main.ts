import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read, ROOT } from "../pages";
import { checkExamples } from "./examples";
import { FOLDER } from "./config";
import { findGaps } from "./findGaps";
import { readModel } from "./model";
import { renderPages } from "./renderPages";

function findStale(pages: Map<string, string>): string[] {
  const committed = existsSync(join(ROOT, FOLDER)) ? readdirSync(join(ROOT, FOLDER)) : [];
  return [...new Set([...pages.keys(), ...committed])].flatMap((name) => {
    const [wanted, found] = [pages.get(name) ?? "", committed.includes(name) ? read(`${FOLDER}/${name}`) : ""];
    if (wanted === found) return [];
    const foundLines = found.split("\n");
    const line = wanted.split("\n").findIndex((text, index) => text !== foundLines[index]) + 1;
    return `${FOLDER}/${name}:${line || foundLines.length}: the page is out of date. Run \`npm run reference\``;
  });
}

function write(pages: Map<string, string>): void {
  rmSync(join(ROOT, FOLDER), { recursive: true, force: true });
  mkdirSync(join(ROOT, FOLDER));
  for (const [name, text] of pages) writeFileSync(join(ROOT, FOLDER, name), text);
}

async function main(flags: string[]): Promise<number> {
  if (flags.some((flag) => flag !== "--check")) {
    console.error("Usage: npm run reference [-- --check]");
    return 2;
  }
  const isCheck = flags.length > 0;
  const model = await readModel();
  const pages = await renderPages(model);
  if (!isCheck) write(pages);
  const problems = [...findStale(pages), ...findGaps(model), ...checkExamples(model)];
  for (const problem of problems) console.error(problem);
  console.log(`The reference has ${pages.size} pages and ${problems.length} problems.`);
  return problems.length > 0 ? 1 : 0;
}

void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
