import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { files as shipped } from "../package.json";
import { controlTables } from "../scripts/build/controlTables";
import { fill, pages, read, ROOT } from "../scripts/build/pages";

const FENCED = /^ *```(\w*)\n[^]*?^ *```$/gm;
const prose = (page) => read(page).replace(FENCED, "");

/** As GitHub makes them. */
function anchorsOf(page) {
  const seen = new Map();
  const headings = [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => {
    const slug = heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    seen.set(slug, (seen.get(slug) ?? -1) + 1);
    return seen.get(slug) === 0 ? slug : `${slug}-${seen.get(slug)}`;
  });
  return [...headings, ...[...read(page).matchAll(/<a id="([^"]+)"/g)].map(([, id]) => id)];
}

function isDead(page, link) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  const isShipped = ["README.md", "LICENSE", ...shipped].some((entry) => `${target}/`.startsWith(`${entry}/`));
  if (!isShipped || !existsSync(join(ROOT, target))) return true;
  return anchor !== undefined && !anchorsOf(target).includes(anchor);
}

describe("The docs @heavy", () => {
  it("show their samples and the controls as they are, which `npm run docs` sees to", async () => {
    const tables = await controlTables();
    for (const page of pages()) expect(read(page), page).to.equal(await fill(page, tables));
  });

  it("have no code that is not from a file, unless they say why", () => {
    const loose = pages()
      .filter((page) => !page.startsWith("docs/reference/"))
      .flatMap((page) =>
        [...read(page).matchAll(FENCED)]
          .filter(([, language]) => !["text", "mermaid"].includes(language))
          .filter(({ input, index }) => !/<!-- (sample|not run): .+ -->\s*$/.test(input.slice(0, index).slice(-300)))
          .map(([block]) => `${page}: ${block.slice(0, 80)}`),
      );
    expect(loose).to.deep.equal([]);
  });

  it("link only to files and headings that the package ships", () => {
    const dead = pages().flatMap((page) =>
      [...prose(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)]
        .filter(([, link]) => isDead(page, link))
        .map(([, link]) => `${page}: ${link}`),
    );
    expect(dead).to.deep.equal([]);
  });
});
