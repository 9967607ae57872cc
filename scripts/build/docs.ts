import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { controlTables } from "./controlTables";
import { fill, pages, ROOT } from "./pages";

async function main(): Promise<void> {
  const tables = await controlTables();
  const named = process.argv.slice(2);
  for (const page of named.length > 0 ? named : pages()) writeFileSync(join(ROOT, page), await fill(page, tables));
}

void main();
