import {
  type Comment,
  DeclarationReflection,
  type ParameterReflection,
  ReferenceReflection,
  type Reflection,
  ReflectionKind,
  type SignatureReflection,
  type SomeType,
} from "typedoc";
import type { MarkdownThemeContext } from "typedoc-plugin-markdown";
import { examplesOf } from "./examples";
import { commentOf, methodsOf, type Model, type Page, signaturesOf, typesUsedBy } from "./model";

const MAX_LINE = 100;

/** Lays a page out with lists, where the Markdown plugin would give each parameter a heading or a padded table row. */
export class PageWriter {
  /** Unexported types that only one parameter has. Their fields are listed there. */
  private readonly inlined: Set<DeclarationReflection>;

  constructor(
    private readonly theme: MarkdownThemeContext,
    private readonly model: Model,
    private readonly page: Page,
  ) {
    const uses = model.pages.flatMap(({ exported, unexported }) => [...exported, ...unexported]).flatMap(typesUsedBy);
    const taken = [...page.exported, ...page.unexported]
      .flatMap((owner) => [owner, ...methodsOf(owner)])
      .flatMap(signaturesOf)
      .flatMap(({ parameters = [] }) => parameters.map(({ type }) => type?.type === "reference" && type.reflection));
    this.inlined = new Set(
      page.unexported.filter(
        (type) => type.children && taken.includes(type) && uses.indexOf(type) === uses.lastIndexOf(type),
      ),
    );
  }

  write(): string {
    const sorted = (all: DeclarationReflection[]): DeclarationReflection[] =>
      all.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
    const sections = new Map(
      ["Functions", "Classes", "Controls", "Constants", "Types"].map((title) => [
        title,
        sorted(this.page.exported.filter((one) => this.sectionOf(one) === title)),
      ]),
    );
    const unexported = sorted(this.page.unexported.filter((type) => !this.inlined.has(type)));
    sections.get("Controls")?.push(...unexported.filter((type) => this.sectionOf(type) === "Controls"));
    const contents = [...sections].flatMap(([title, all]) =>
      all.length > 0 ? `- **${title}:** ${all.map((one) => this.link(one)).join(", ")}` : [],
    );
    sections.set(
      "Types that are not exported",
      unexported.filter((type) => this.sectionOf(type) !== "Controls"),
    );
    const body = [...sections].flatMap(([title, all]) =>
      all.length > 0 ? [`## ${title}`, ...all.flatMap((one) => this.entry(one))] : [],
    );
    return [contents.join("\n"), ...body].filter(Boolean).join("\n\n");
  }

  private sectionOf(declaration: DeclarationReflection): string {
    const target = declaration instanceof ReferenceReflection ? declaration.getTargetReflectionDeep() : declaration;
    if (target.kindOf(ReflectionKind.Function)) return "Functions";
    if (target.kindOf(ReflectionKind.Variable)) return "Constants";
    if (this.page.values.includes(declaration.name)) return "Classes";
    return methodsOf(declaration).length > 0 ? "Controls" : "Types";
  }

  private entry(declaration: DeclarationReflection): string[] {
    const { name, type } = declaration;
    const heading = `### ${name}`;
    const [prose, examples] = [this.prose(commentOf(declaration)), this.examples(declaration)];
    if (declaration instanceof ReferenceReflection)
      return [heading, prose, `This is the same as ${this.link(declaration.getTargetReflectionDeep())}.`, ...examples];
    if (declaration.kindOf(ReflectionKind.Function))
      return [heading, ...this.callable(declaration, `function ${name}`)];
    if (declaration.kindOf(ReflectionKind.Variable)) {
      const isShort = type && type.type !== "reference" && textOf(type).length <= MAX_LINE;
      return [heading, isShort ? code(`const ${name}: ${textOf(type)};`) : "", prose, ...examples];
    }
    if (type) {
      const definition = code(`type ${name} = ${textOf(type)};`);
      return [heading, definition, prose, this.fields(notedFieldsIn(type)), this.seeAlso(declaration), ...examples];
    }
    const methods = methodsOf(declaration);
    return [
      ...[heading, prose, ...examples],
      this.fields(declaration.children?.filter((member) => !methods.includes(member)) ?? []),
      ...methods.flatMap((method) =>
        method.kindOf(ReflectionKind.Constructor)
          ? [`#### new ${name}`, ...this.callable(method, `new ${name}`)]
          : [
              `#### ${name}.${method.name}`,
              ...this.callable(method, `${method.flags.isStatic ? "static " : ""}${method.name}`),
            ],
      ),
    ];
  }

  private callable(declaration: DeclarationReflection, lead: string): string[] {
    const signatures = signaturesOf(declaration);
    return [
      code(signatures.map((signature) => signatureText(lead, signature)).join("\n")),
      this.prose(commentOf(declaration)),
      ...this.examples(declaration),
      signatures.flatMap(({ parameters = [] }) => parameters.flatMap((one) => this.parameter(one))).join("\n"),
      this.seeAlso(declaration),
    ];
  }

  /** Nothing, if the signature says it all. */
  private parameter({ name, type, comment }: ParameterReflection): string[] {
    const target = type?.type === "reference" ? type.reflection : undefined;
    const isInlined = target instanceof DeclarationReflection && this.inlined.has(target);
    const fields = this.fields(isInlined ? (target.children ?? []) : notedFieldsIn(type), "  ");
    if (!fields && !comment) return [];
    return [`- \`${name}\` ${comment ? `— ${oneLine(this.prose(comment))}` : "has these fields:"}`, fields].filter(
      Boolean,
    );
  }

  private fields(fields: DeclarationReflection[], indent = ""): string {
    const lines = fields.map((field) => {
      const { name, flags, signatures: [method] = [], type = field.getSignature?.type } = field;
      const long =
        type?.type === "reflection" && textOf(type).length > 2 * MAX_LINE ? type.declaration.children : undefined;
      const text = method
        ? signatureText(name, method).replace(/\s*\n\s*|;$/g, "")
        : `${name}${flags.isOptional ? "?" : ""}: ${long ? "object" : textOf(type)}`;
      const notes = [oneLine(this.prose(commentOf(field))), this.seeAlso(field)].filter(Boolean).join(" ");
      const inner = this.fields(long ?? notedFieldsIn(type), `${indent}  `);
      return `${indent}- ${text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``}${notes && ` — ${notes}`}${inner && `\n${inner}`}`;
    });
    return lines.join("\n");
  }

  private seeAlso(declaration: DeclarationReflection): string {
    const used = typesUsedBy(declaration).filter((type) => !this.inlined.has(type) && type !== declaration.parent);
    return used.length > 0 ? `See ${[...new Set(used)].map((type) => this.link(type)).join(", ")}.` : "";
  }

  /** TypeDoc's own anchors count every field's name too, and so are not those that GitHub gives the headings. */
  private link(target: Reflection): string {
    const page = this.model.pages.find(({ name }) => name === target.parent?.name) ?? this.page;
    const slug = target.name.toLowerCase();
    const namesakes = [...page.exported, ...page.unexported].filter(({ name }) => name.toLowerCase() === slug);
    const isFunction = (one: Reflection): number => Number(one.kindOf(ReflectionKind.Function));
    const place = namesakes.sort((a, b) => isFunction(b) - isFunction(a)).findIndex((one) => one === target);
    return `[\`${target.name}\`](${page === this.page ? "" : `${page.name}.md`}#${slug}${place > 0 ? `-${place}` : ""})`;
  }

  private prose(comment: Comment | undefined): string {
    if (comment === undefined) return "";
    const tags = comment.blockTags.filter(({ tag }) => tag !== "@example" && tag !== "@param");
    const { getCommentParts } = this.theme.helpers;
    const paragraphs = tags.map(({ tag, content }) => `**${tag.slice(1)}:** ${getCommentParts(content)}`);
    return [getCommentParts(comment.summary), ...paragraphs].join("\n\n");
  }

  private examples(declaration: DeclarationReflection): string[] {
    return examplesOf(this.model, this.page, declaration).map(code);
  }
}

/** The fields that have a comment, in the objects that a type spells out. */
function notedFieldsIn(type: SomeType | undefined): DeclarationReflection[] {
  if (type?.type === "union" || type?.type === "intersection") return type.types.flatMap(notedFieldsIn);
  if (type?.type === "array") return notedFieldsIn(type.elementType);
  return type?.type === "reflection" ? (type.declaration.children?.filter(commentOf) ?? []) : [];
}

function signatureText(lead: string, { parameters = [], type }: SignatureReflection): string {
  const list = parameters.map(
    ({ name, flags, type }) => `${flags.isRest ? "..." : ""}${name}${flags.isOptional ? "?" : ""}: ${textOf(type)}`,
  );
  const result = lead.startsWith("new ") ? "" : `: ${textOf(type)}`;
  const line = `${lead}(${list.join(", ")})${result};`;
  return line.length <= MAX_LINE || list.length === 0 ? line : `${lead}(\n  ${list.join(",\n  ")},\n)${result};`;
}

function textOf(type: SomeType | undefined): string {
  return String(type ?? "unknown").replaceAll("`0x${string}`", "Hex");
}

const code = (text: string): string => `\`\`\`ts\n${text}\n\`\`\``;
const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, " ");
