import {
  Application,
  Comment,
  Converter,
  DeclarationReflection,
  makeRecursiveVisitor,
  type ProjectReflection,
  type Reflection,
  ReflectionKind,
  type SignatureReflection,
  type SomeType,
} from "typedoc";
import ts from "typescript";
import { CALLED_INTERFACES, ENTRY_POINTS, type EntryPoint, LISTED_ONLY } from "./config";
import { createProgram, exportsOf, isValue, placeOf, sourceOf } from "./program";
import { showReadableTypes } from "./readableTypes";

export interface Model {
  app: Application;
  project: ProjectReflection;
  program: ts.Program;
  pages: Page[];
  /** The file and line of each declaration. */
  places: Map<Reflection, string>;
}

export interface Page extends EntryPoint {
  exported: DeclarationReflection[];
  /** Types that the exports use, and that no entry point exports. */
  unexported: DeclarationReflection[];
  /** The names that it exports at run time. */
  values: string[];
}

export async function readModel(): Promise<Model> {
  const plugin = ["typedoc-plugin-markdown", "typedoc-plugin-missing-exports"];
  const options = {
    plugin,
    placeInternalsInOwningModule: true,
    router: "module",
    readme: "none",
    logLevel: "Error" as const,
    disableSources: true,
    excludeExternals: true,
    excludePrivate: true,
    excludeProtected: true,
    excludeInternal: true,
    expandObjects: true,
    expandParameters: true,
    sort: ["source-order" as const],
  };
  const app = await Application.bootstrapWithPlugins(options, []);
  const program = createProgram();
  const converted = ENTRY_POINTS.filter(({ name }) => name !== LISTED_ONLY);
  const places = new Map<Reflection, string>();

  showReadableTypes(app);
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    const entry = converted.find(
      ({ name }) => reflection.parent?.kindOf(ReflectionKind.Module) && reflection.parent.name === name,
    );
    const exported = entry && exportsOf(program, entry.file).find(({ name }) => name === reflection.name);
    // A comment at a re-export wins, as the ABIs can have one nowhere else.
    const specifier = exported?.declarations?.find(ts.isExportSpecifier);
    const comment = specifier && context.getNodeComment(specifier, false);
    if (comment) reflection.comment = comment;
    const node = comment ? specifier : (context.getSymbolFromReflection(reflection)?.declarations?.[0] ?? specifier);
    if (node) places.set(reflection, placeOf(node));
    // It would otherwise pass its base's comment off as its own.
    if (node && ts.isInterfaceDeclaration(node) && ts.getJSDocCommentsAndTags(node).length === 0)
      reflection.comment = new Comment();
  });
  const project = app.converter.convert(
    converted.map(({ name, file }) => ({ displayName: name, program, sourceFile: sourceOf(program, file) })),
  );
  // These are modules that a `typeof import()` has drawn in, and would each get a page.
  for (const namespace of project.getReflectionsByKind(ReflectionKind.Namespace)) project.removeReflection(namespace);

  const pages = ENTRY_POINTS.map((entry): Page => {
    const symbols = exportsOf(program, entry.file);
    const values = symbols.filter((symbol) => isValue(program, symbol)).map(({ name }) => name);
    const all = project.children?.find(({ name }) => name === entry.name)?.children ?? [];
    // Users cannot construct a class that is exported as a type.
    for (const { children = [] } of all.filter(({ name }) => !values.includes(name)))
      for (const member of children.filter((child) => child.kindOf(ReflectionKind.Constructor) || child.flags.isStatic))
        project.removeReflection(member);
    const isExported = ({ name }: Reflection): boolean => symbols.some((symbol) => symbol.name === name);
    return { ...entry, values, exported: all.filter(isExported), unexported: all.filter((one) => !isExported(one)) };
  });
  const used = new Set(pages.flatMap(({ exported }) => exported));
  for (const declaration of used) for (const type of typesUsedBy(declaration)) used.add(type);
  for (const page of pages) page.unexported = page.unexported.filter((type) => used.has(type));
  return { app, project, program, pages, places };
}

/** Those of a function, of a method, or of a field that holds a function, as a control does. */
export function signaturesOf({ signatures, type }: DeclarationReflection): SignatureReflection[] {
  return signatures ?? (type?.type === "reflection" ? type.declaration.signatures : undefined) ?? [];
}

export function commentOf(declaration: DeclarationReflection): Comment | undefined {
  const comments = [declaration, ...signaturesOf(declaration)].map(({ comment }) => comment);
  return comments.find((comment) => comment && (declaration.inheritedFrom || !comment.inheritedFromParentDeclaration));
}

/** The members that users call. */
export function methodsOf(owner: DeclarationReflection): DeclarationReflection[] {
  if (!owner.kindOf(ReflectionKind.Class) && !CALLED_INTERFACES.test(owner.name)) return [];
  return owner.children?.filter((member) => signaturesOf(member).length > 0) ?? [];
}

/** Our own named types that appear in its signatures and fields, once for each appearance. */
export function typesUsedBy(declaration: DeclarationReflection): DeclarationReflection[] {
  // A constant is shown by its value or its comment, as an ABI's type would fill the page.
  if (declaration.kindOf(ReflectionKind.Variable)) return [];
  const found: DeclarationReflection[] = [];
  const visitor = makeRecursiveVisitor({
    reference: ({ reflection }) => void (reflection instanceof DeclarationReflection && found.push(reflection)),
    reflection: (type) => void found.push(...typesUsedBy(type.declaration)),
  });
  const { type, signatures = [], getSignature, indexSignatures = [], children = [] } = declaration;
  const parts: { type?: SomeType }[] = [...signatures, ...indexSignatures].flatMap((one) => [
    ...(one.parameters ?? []),
    one,
  ]);
  for (const part of [{ type }, getSignature, ...parts]) part?.type?.visit(visitor);
  return [...found, ...children.flatMap(typesUsedBy)];
}
