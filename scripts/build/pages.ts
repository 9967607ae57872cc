import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { format, resolveConfig } from "prettier";

// A page names where each of its samples and tables comes from, in a comment on the line before it.

export const ROOT = join(__dirname, "../..");

const LANGUAGES: Record<string, string> = { ".sol": "solidity", ".txt": "text", ".mjs": "js", ".env": "ini" };
const SAMPLE = /^(<!-- sample: (\S+?)(?:#(\S+))? -->\n)(\n?```(\w*)\n[^]*?^```\n)?/gm;
const TABLE = /^<!-- controls: (\S+) -->\n(?:\n?(?:\|.*\n)+)?/gm;
const REGION_MARK = /^.*#(end)?region\b.*\n/gm;

export const read = (path: string): string => readFileSync(join(ROOT, path), "utf8");

export function pages(): string[] {
  const names = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" });
  return ["README.md", ...names.filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)];
}

/** The page as it should be. */
export async function fill(page: string, tables: Record<string, string>): Promise<string> {
  const filled = read(page)
    .replace(SAMPLE, (_, mark: string, file: string, region?: string, block = "", language?: string) => {
      // Under a new mark, a block of another language is the page's own.
      return `${mark}\n${sample(file, region)}${language === languageOf(file) ? "" : block}`;
    })
    .replace(TABLE, (_, group: string) => {
      if (tables[group] === undefined) throw new Error(`${page} asks for the controls of ${group}, which has none`);
      return `<!-- controls: ${group} -->\n\n${tables[group]}`;
    });
  const filepath = join(ROOT, page);
  return format(filled, { ...(await resolveConfig(filepath)), filepath });
}

function languageOf(file: string): string {
  return LANGUAGES[extname(file)] ?? extname(file).slice(1);
}

/** A whole file, or its lines between `#region name` and `#endregion`. */
function sample(file: string, region?: string): string {
  let text = read(file);
  if (region !== undefined) {
    const [, indent, lines] = new RegExp(`^( *).*#region ${region}\\n([^]*?)^.*#endregion`, "m").exec(text) ?? [];
    if (lines === undefined) throw new Error(`${file} has no region "${region}"`);
    text = lines.replace(new RegExp(`^${indent}`, "gm"), "");
  }
  return `\`\`\`${languageOf(file)}\n${text.replace(REGION_MARK, "").trim()}\n\`\`\`\n`;
}
