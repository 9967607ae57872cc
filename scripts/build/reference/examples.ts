import { join } from "node:path";
import { Comment, type DeclarationReflection } from "typedoc";
import ts from "typescript";
import { ROOT } from "../pages";
import { CONTEXT } from "./config";
import { commentOf, type Model, type Page } from "./model";
import { contextNames, createProgram, sourceOf } from "./program";

const COMMENT_OR_TEXT = /"[^"\n]*"|\/\/.*/g;

/** A declaration's examples as its page shows them, after the imports that they need from this package. */
export function examplesOf({ pages }: Model, page: Page, declaration: DeclarationReflection): string[] {
  return (commentOf(declaration)?.getTags("@example") ?? []).map(({ name = "", content }) => {
    // TypeDoc takes what stands on the tag's own line for a title.
    const code = `${name}\n${Comment.combineDisplayParts(content).replace(/^```\w*$/gm, "")}`.trim();
    const bare = code.replace(COMMENT_OR_TEXT, "");
    const needed = new Set(bare.match(/(?<![.\w])([A-Z]\w*|\w+(?=[()]))/g));
    for (const [, declared = ""] of bare.matchAll(/(?:const|import) (\w+|\{.*?\})/g))
      for (const local of declared.split(/\W+/)) needed.delete(local);
    const imports = [page, ...pages].flatMap(({ specifier, values }) => {
      const names = values.filter((value) => needed.delete(value)).sort();
      return names.length > 0 ? `import { ${names.join(", ")} } from "${specifier}";\n` : [];
    });
    return `${imports.join("")}${imports.length > 0 && !code.startsWith("import ") ? "\n" : ""}${code}`;
  });
}

/** Compiles each example as a module of its own, against the entry points' source. */
export function checkExamples(model: Model): string[] {
  const examples = model.pages.flatMap((page) =>
    [...page.exported, ...page.unexported]
      .flatMap((owner) => [owner, ...(owner.children ?? [])])
      .flatMap((declaration) => examplesOf(model, page, declaration).map((code) => ({ declaration, code }))),
  );
  const pathOf = (index: number | "globals"): string => join(ROOT, `example-${index}.ts`);
  const globals = contextNames(model.program).map(({ name }) => `const ${name}: Context["${name}"];`);
  const files = new Map(examples.map(({ code }, index) => [pathOf(index), `${code}\nexport {};`]));
  files.set(
    pathOf("globals"),
    `import type { Context } from "./${CONTEXT.replace(/\.ts$/, "")}"; declare global { ${globals.join(" ")} }`,
  );
  const program = createProgram(files, model.program);
  const faultsIn = (path: string): string[] => {
    const source = sourceOf(program, path);
    const faults = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    return faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n").slice(0, 400));
  };
  return [
    // A context name whose type is not found would accept any use.
    ...[join(ROOT, CONTEXT), pathOf("globals")].flatMap(faultsIn).map((fault) => `${CONTEXT}: ${fault}`),
    ...examples.flatMap(({ declaration }, index) =>
      faultsIn(pathOf(index)).map(
        (fault) => `${model.places.get(declaration)}: the example of ${declaration.name} does not compile: ${fault}`,
      ),
    ),
  ];
}
