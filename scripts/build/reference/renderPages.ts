import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import type { Reflection } from "typedoc";
import { type MarkdownPageEvent, MarkdownTheme, type MarkdownThemeContext } from "typedoc-plugin-markdown";
import { ROOT } from "../pages";
import { FOLDER, INTRODUCTIONS, LISTED_ONLY } from "./config";
import type { Model, Page } from "./model";
import { PageWriter } from "./PageWriter";
import { contextNames, exportsOf, summaryOf } from "./program";

const NOTICE = "<!-- `npm run reference` writes this page from the doc comments in the source. -->";
const LISTS = { Factories: /__factory$/, "Types of events": /^(?!Typed).*Event$/, "Other types": /./ };

/** The text of each file of the reference, by its name. */
export async function renderPages(model: Model): Promise<Map<string, string>> {
  const bodies = await renderBodies(model);
  const texts = new Map([["README.md", index(model)]]);
  for (const page of model.pages) {
    const body = page.name === LISTED_ONLY ? listing(model, page) : (bodies.get(page.name) ?? "");
    const pointer = body.includes("```")
      ? "The [index](README.md) explains the names that the examples take as given."
      : "";
    texts.set(`${page.name}.md`, [`# ${page.specifier}`, NOTICE, introductionOf(page)[1], pointer, body].join("\n\n"));
  }
  const filepath = join(ROOT, FOLDER, "README.md");
  const options = { ...(await resolveConfig(filepath)), filepath };
  for (const [name, text] of texts) {
    // The first pass lays out the code, at a width that needs no scrolling.
    const laidOut = await format(text, { ...options, embeddedLanguageFormatting: "auto", printWidth: 100 });
    texts.set(name, await format(laidOut, options));
  }
  return texts;
}

async function renderBodies(model: Model): Promise<Map<string, string>> {
  const { app, project, pages } = model;
  class Theme extends MarkdownTheme {
    override getRenderContext(event: MarkdownPageEvent<Reflection>): MarkdownThemeContext {
      const context = super.getRenderContext(event);
      const page = pages.find(({ name }) => name === event.model.name);
      context.templates.reflection = () => (page ? new PageWriter(context, model, page).write() : "");
      return context;
    }
  }
  app.renderer.defineTheme("lists", Theme);
  const folder = mkdtempSync(join(tmpdir(), "stakesim-reference-"));
  try {
    app.options.setValue("theme", "lists");
    app.options.setValue("out", folder);
    await app.generateOutputs(project);
    if (app.logger.hasErrors()) throw new Error("TypeDoc could not write the reference");
    const written = pages.filter(({ exported }) => exported.length > 0);
    return new Map(written.map(({ name }) => [name, readFileSync(join(folder, `${name}.md`), "utf8")]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function listing({ program }: Model, { file }: Page): string {
  const symbols = exportsOf(program, file).toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  const lists = Object.entries(LISTS).map(([title, pattern]) => {
    const own = symbols.filter(({ name }) => Object.values(LISTS).find((one) => one.test(name)) === pattern);
    return `## ${title}\n\n${own.map((symbol) => `- \`${symbol.name}\` — ${summaryOf(symbol)}`).join("\n")}`;
  });
  return lists.join("\n\n");
}

function index({ program, pages }: Model): string {
  return [
    "# Reference",
    NOTICE,
    "The reference describes everything that the package exports, with a page for each path that you can import.",
    pages.map((page) => `- [\`${page.specifier}\`](${page.name}.md) — ${introductionOf(page)[0]}.`).join("\n"),
    "## Read an entry",
    "A function's entry has its signature, a description and an example. `Address`, `Hex`, `Client` and `Transport` are [viem](https://viem.sh)'s types. The last section of a page describes the types that appear in signatures but that you cannot import by name.",
    "CI type-checks the examples against the source, but it does not run them. The guides have samples that it does run. In an example, `…` stands for the rest of a value of your own, and these names stand for things that you already have:",
    contextNames(program)
      .map((symbol) => `- \`${symbol.name}\` — ${summaryOf(symbol)}`)
      .join("\n"),
  ].join("\n\n");
}

function introductionOf({ name, specifier }: Page): [string, string] {
  const introduction = INTRODUCTIONS[name];
  if (introduction === undefined)
    throw new Error(`${specifier} needs an introduction in scripts/build/reference/config.ts`);
  return introduction;
}
