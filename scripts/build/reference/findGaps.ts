import { Comment, type DeclarationReflection, ReferenceReflection, ReflectionKind } from "typedoc";
import { LISTED_ONLY } from "./config";
import { commentOf, methodsOf, type Model } from "./model";
import { exportsOf, summaryOf } from "./program";

/** The exports that have no doc comment, and the functions and methods that have no example. */
export function findGaps({ program, pages, places }: Model): string[] {
  const gaps: string[] = [];
  const check = (declaration: DeclarationReflection, name: string, needsExample: boolean): void => {
    const comment = commentOf(declaration);
    const lead = `${places.get(declaration)}: ${name} has no`;
    if (!Comment.combineDisplayParts(comment?.summary).trim()) gaps.push(`${lead} doc comment`);
    if (needsExample && !comment?.getTag("@example")) gaps.push(`${lead} @example`);
  };
  for (const { name, specifier, file, exported, unexported } of pages) {
    for (const symbol of exportsOf(program, file)) {
      const isShown = name === LISTED_ONLY ? summaryOf(symbol) : exported.some((one) => one.name === symbol.name);
      if (!isShown) gaps.push(`${specifier}: ${symbol.name} has no doc comment, or is hidden from the reference`);
    }
    for (const one of exported)
      if (!(one instanceof ReferenceReflection)) check(one, one.name, one.kindOf(ReflectionKind.Function));
    for (const owner of [...exported, ...unexported])
      for (const method of methodsOf(owner).filter((one) => !one.kindOf(ReflectionKind.Constructor)))
        check(method, `${owner.name}.${method.name}`, true);
  }
  return [...new Set(gaps)];
}
