import { existsSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { DashControls } from "../../src/chains/dash/simulator";
import { CHAIN_NAMES, CHAINS } from "../../src/chains/registry";
import { SolanaControls } from "../../src/chains/solana/simulator";
import { type Declaration, declarationsOf, formOf } from "../../src/common/controls/control";
import { groupBy } from "../../src/common/groupBy";
import { ProviderControls } from "../../src/services/providers/core/ProviderControls";
import { read, ROOT } from "./pages";

/** A simulator uses what it is given only once a control runs. */
const NOTHING = undefined as never;

/** For each group of controls, the table that their declarations make. */
export async function controlTables(): Promise<Record<string, string>> {
  const tables: Record<string, string> = {
    solana: table(new SolanaControls(NOTHING, NOTHING), "src/chains/solana/simulator"),
    dash: table(new DashControls(NOTHING, NOTHING, NOTHING), "src/chains/dash/simulator"),
    api: table(new ProviderControls(NOTHING), "src/services/providers/core"),
  };
  for (const name of CHAIN_NAMES)
    tables[name] = table(await (await CHAINS[name]()).createSimulator(NOTHING), `src/chains/${name}/simulator`);
  return tables;
}

function table(simulator: object, folder: string): string {
  const descriptions = new Map(descriptionsOf(simulator, folder));
  const rows = declarationsOf(simulator).map(([name, declaration]) => {
    const description = descriptions.get(name);
    if (!description) throw new Error(`The control ${name} in ${folder} has no comment`);
    return `| \`${shortFormOf(name, declaration)}\` | ${description} | ${unitsOf(declaration)} |\n`;
  });
  return `| Control | What it does | Units |\n| - | - | - |\n${rows.join("")}`;
}

/** An object of many fields would make the cell a paragraph. The reference has them all. */
function shortFormOf(name: string, declaration: Declaration): string {
  return formOf(name, declaration).replace(/(\{ (?:[\w?]+, ){3})[^}]*,[^}]*\}/, "$1… }");
}

/** Of the parameters whose names do not end in theirs. */
function unitsOf({ parameters }: Declaration): string {
  const all = parameters.flatMap(([name, rule]) => Object.entries(rule.fields ?? { [name]: rule }));
  const byUnit = groupBy(
    all.filter(([name, { unit }]) => unit !== undefined && !name.toLowerCase().endsWith(unit.toLowerCase())),
    ([, { unit }]) => unit,
  );
  return [...byUnit].map(([unit, rules]) => `${rules.map(([name]) => `\`${name}\``).join(", ")}: ${unit}`).join("<br>");
}

/** The first paragraph of each field's comment, in the simulator's class and in those that it extends. */
function descriptionsOf(simulator: object, folder: string): [string, string][] {
  const prototype = Object.getPrototypeOf(simulator) as object;
  const path = `${folder}/${prototype.constructor.name}.ts`;
  if (!existsSync(join(ROOT, path))) return [];
  const { statements } = ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest, true);
  const own = statements.filter(ts.isClassDeclaration).flatMap(({ members }) =>
    members.filter(ts.isPropertyDeclaration).map((field): [string, string] => {
      const comment = ts.getTextOfJSDocComment(ts.getJSDocCommentsAndTags(field).find(ts.isJSDoc)?.comment) ?? "";
      return [field.name.getText(), comment.replace(/\.?(\n\n[^]*)?$/, "").replaceAll("\n", " ")];
    }),
  );
  return [...descriptionsOf(prototype, folder), ...own];
}
