import { join, relative } from "node:path";
import ts from "typescript";
import { read, ROOT } from "../pages";
import { CONTEXT, ENTRY_POINTS } from "./config";

const { config } = ts.parseConfigFileTextToJson("tsconfig.json", read("tsconfig.json")) as { config: object };
const { options: own } = ts.parseJsonConfigFileContent({ ...config, include: [CONTEXT] }, ts.sys, ROOT);

/** As in a user's strict project, where the package's name leads to the entry points. */
const OPTIONS: ts.CompilerOptions = {
  ...own,
  module: ts.ModuleKind.ES2022,
  noUncheckedIndexedAccess: false,
  typeRoots: [join(ROOT, "node_modules/@types")],
  paths: { ...own.paths, ...Object.fromEntries(ENTRY_POINTS.map(({ specifier, file }) => [specifier, [file]])) },
};

/** The source, and these files beside it. An earlier program saves parsing it again. */
export function createProgram(files = new Map<string, string>(), earlier?: ts.Program): ts.Program {
  const disk = ts.createCompilerHost(OPTIONS, true);
  const host: ts.CompilerHost = {
    ...disk,
    getSourceFile(name, version) {
      const text = files.get(name);
      if (text !== undefined) return ts.createSourceFile(name, text, version, true);
      return earlier?.getSourceFile(name) ?? disk.getSourceFile(name, version);
    },
  };
  const rootNames = [...ENTRY_POINTS.map(({ file }) => file), join(ROOT, CONTEXT), ...files.keys()];
  return ts.createProgram({ rootNames, options: OPTIONS, host });
}

export function sourceOf(program: ts.Program, file: string): ts.SourceFile {
  const source = program.getSourceFile(file);
  if (source === undefined) throw new Error(`${relative(ROOT, file)} is missing. Run \`npx hardhat compile\` first`);
  return source;
}

export function exportsOf(program: ts.Program, file: string): ts.Symbol[] {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(sourceOf(program, file));
  return module ? checker.getExportsOfModule(module) : [];
}

/** Whether the export exists at run time. */
export function isValue(program: ts.Program, symbol: ts.Symbol): boolean {
  if (symbol.declarations?.some(ts.isTypeOnlyExportDeclaration)) return false;
  const target = symbol.flags & ts.SymbolFlags.Alias ? program.getTypeChecker().getAliasedSymbol(symbol) : symbol;
  return (target.flags & ts.SymbolFlags.Value) !== 0;
}

export function contextNames(program: ts.Program): ts.Symbol[] {
  const checker = program.getTypeChecker();
  return exportsOf(program, join(ROOT, CONTEXT)).flatMap((type) =>
    checker.getDeclaredTypeOfSymbol(type).getProperties(),
  );
}

/** The text of the comment at the symbol's own declaration, which for a re-export is not its target's. */
export function summaryOf({ declarations: [node] = [] }: ts.Symbol): string {
  return (node && ts.getTextOfJSDocComment(ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc)?.comment)) ?? "";
}

export function placeOf(node: ts.Node): string {
  const source = node.getSourceFile();
  return `${relative(ROOT, source.fileName)}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}
