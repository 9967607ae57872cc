import {
  type Application,
  Comment,
  type Context,
  Converter,
  DeclarationReflection,
  ParameterReflection,
  type Reflection,
  ReflectionFlag,
  ReflectionKind,
  ReflectionType,
  type SignatureReflection,
  type SomeType,
  UnionType,
} from "typedoc";
import ts from "typescript";

// TypeDoc shows the compiler's view of a type, in which `Address` and `Hex` have lost their names, and shows an alias
// as its formula. A reader wants a plain type as it was written, and a computed one as its result.

const COMPUTED =
  /\b(typeof|keyof|extends|in)\b|\b(Pick|Omit|Partial|Extract|ReturnType|Parameters|Result)<|[\w>)]\[[^\]]/;

export function showReadableTypes({ converter }: Application): void {
  // TypeDoc gives an alias its type after announcing it, so ours must wait.
  const aliases = new Map<DeclarationReflection, SomeType | undefined>();
  converter.on(Converter.EVENT_CREATE_DECLARATION, (outer, reflection) => {
    const context = outer.scope === reflection.parent ? outer.withScope(reflection) : outer;
    const node = context.getSymbolFromReflection(reflection)?.declarations?.[0];
    if (node === undefined) return;
    if (ts.isTypeAliasDeclaration(node)) {
      if (needsResolving(node)) aliases.set(reflection, resolveAlias(context, node));
    } else if (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node)) {
      if (!ts.isPropertyAssignment(node)) reflection.type = asWritten(context, node.type) ?? reflection.type;
      const [signature] = reflection.type?.type === "reflection" ? (reflection.type.declaration.signatures ?? []) : [];
      const wrapped = wrappedFunction(node);
      if (signature && wrapped) showWrapped(context, signature, wrapped, node);
    }
  });
  converter.on(Converter.EVENT_CREATE_SIGNATURE, (context, signature, node) => {
    if (node && !ts.isJSDocSignature(node)) showSignature(context.withScope(signature), signature, node);
  });
  converter.on(Converter.EVENT_END, ({ project }) => {
    for (const [alias, type] of aliases) alias.type = type;
    project.getReflectionsByKind(ReflectionKind.Method).forEach(showAsFunction);
  });
}

function isPlain(node: ts.TypeNode): boolean {
  return !COMPUTED.test(node.getText().replace(/\/\*[^]*?\*\//g, ""));
}

function asWritten(context: Context, node: ts.TypeNode | undefined): SomeType | undefined {
  const hasTypeParameter = (part: ts.Node): boolean | undefined =>
    (ts.isTypeReferenceNode(part) && context.checker.getTypeFromTypeNode(part).isTypeParameter()) ||
    part.forEachChild(hasTypeParameter);
  return node && isPlain(node) && !hasTypeParameter(node) ? context.converter.convertType(context, node) : undefined;
}

function needsResolving({ type, typeParameters }: ts.TypeAliasDeclaration): boolean {
  return !typeParameters && !ts.isTypeLiteralNode(type) && (ts.isIntersectionTypeNode(type) || !isPlain(type));
}

/** Gives nothing for an object, whose fields become the alias's own. */
function resolveAlias(context: Context, node: ts.TypeAliasDeclaration): SomeType | undefined {
  const { checker, converter } = context;
  const type = checker.getTypeAtLocation(node.name);
  if (type.isUnion()) return new UnionType(type.types.map((part) => converter.convertType(context, part)));
  if (!(type.flags & ts.TypeFlags.StructuredType) || checker.isArrayLikeType(type))
    return converter.convertType(context, type);
  for (const property of type.getProperties()) converter.convertSymbol(context, property);
  return undefined;
}

/** The function in a field such as `reward = control(rules, async (id: number) => …)`. */
function wrappedFunction(field: ts.Node): ts.ArrowFunction | undefined {
  const value = ts.hasOnlyExpressionInitializer(field) ? field.initializer : undefined;
  return value && ts.isCallExpression(value) ? value.arguments.findLast(ts.isArrowFunction) : undefined;
}

/** The wrapper's own signature has only `...args`. */
function showWrapped(
  context: Context,
  signature: SignatureReflection,
  wrapped: ts.ArrowFunction,
  field: ts.Node,
): void {
  const notes = ts.getJSDocTags(field).filter(ts.isJSDocParameterTag);
  signature.type = asWritten(context, wrapped.type) ?? signature.type;
  signature.parameters = wrapped.parameters.map((node) => {
    const name = ts.isIdentifier(node.name) ? node.name.text : "options";
    const parameter = new ParameterReflection(name, ReflectionKind.Parameter, signature);
    parameter.type =
      asWritten(context, node.type) ?? context.converter.convertType(context, context.checker.getTypeAtLocation(node));
    parameter.setFlag(ReflectionFlag.Optional, Boolean(node.initializer ?? node.questionToken));
    const text = ts.getTextOfJSDocComment(notes.find((note) => note.name.getText() === name)?.comment);
    if (text) parameter.comment = new Comment([{ kind: "text", text }]);
    return parameter;
  });
}

function showSignature(context: Context, signature: SignatureReflection, node: ts.SignatureDeclaration): void {
  signature.type = asWritten(context, node.type) ?? signature.type;
  const written = node.parameters.filter(({ name }) => name.getText() !== "this");
  signature.parameters = signature.parameters?.filter(({ name }) => name !== "this");
  signature.parameters?.forEach((parameter, index) => {
    parameter.type = asWritten(context, written[index]?.type) ?? parameter.type;
    if (parameter.defaultValue !== undefined) parameter.setFlag(ReflectionFlag.Optional);
    if (parameter.name === "__namedParameters") parameter.name = parameter.flags.isOptional ? "options" : "parameters";
  });
}

/** TypeDoc would print a method of an object type as `any`. */
function showAsFunction(method: Reflection): void {
  if (!method.isDeclaration() || !method.parent?.kindOf(ReflectionKind.TypeLiteral)) return;
  const literal = new DeclarationReflection("__type", ReflectionKind.TypeLiteral, method);
  literal.signatures = method.signatures;
  method.type = new ReflectionType(literal);
}
