import { isRecord } from "../../common/isRecord";
import type { Node } from "./types";

const MAX_HOPS = 12;

export function* walk(value: unknown): Generator<Node> {
  const waiting = [value];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    if (isRecord(next) && typeof next.nodeType === "string") yield next as unknown as Node;
    for (const child of Object.values(next as object).reverse()) if (isRecord(child)) waiting.push(child);
  }
}

/** The declarations of one compilation, and the addresses that its expressions are known to have. */
export class Program {
  private readonly declarations = new Map<number, Node>();
  private readonly owners = new Map<number, Node>();
  /** By variable: all that is ever put into it. */
  private readonly values = new Map<number, Node[]>();

  constructor(trees: readonly Node[]) {
    for (const node of walk(trees)) {
      if (/Definition$|^VariableDeclaration$/.test(node.nodeType)) this.declarations.set(node.id, node);
      if (node.nodeType === "ContractDefinition") for (const { id } of node.nodes ?? []) this.owners.set(id, node);
      if (node.nodeType === "VariableDeclaration" && typeof node.value !== "string") this.assign(node.id, node.value);
      if (node.declarations?.length === 1) this.assign(node.declarations[0]?.id, node.initialValue);
      if (node.operator === "=") this.assign(node.leftHandSide?.referencedDeclaration, node.rightHandSide);
    }
  }

  declarationOf(reference: Node): Node | undefined {
    return this.declarations.get(reference.referencedDeclaration ?? NaN);
  }

  contractOf(member: Node): Node | undefined {
    return this.owners.get(member.id);
  }

  /** Through casts, variables and functions that only return it. Nothing where it is not known until it runs. */
  addressOf(node: Node | null | undefined, hops = 0): bigint | undefined {
    if (!node || hops > MAX_HOPS) return undefined;
    const follow = (next: Node | null | undefined): bigint | undefined => this.addressOf(next, hops + 1);
    if (node.nodeType === "Literal") {
      const digits = typeof node.value === "string" ? node.value.replaceAll("_", "") : "";
      return /^(0x[0-9a-f]+|\d+)$/i.test(digits) ? BigInt(digits) : undefined;
    }
    if (node.kind === "typeConversion") return follow(node.arguments?.[0]);
    if (node.components?.length === 1) return follow(node.components[0]);
    if (node.nodeType === "FunctionCall") {
      const [only, ...more] = (node.expression && this.declarationOf(node.expression)?.body?.statements) ?? [];
      return only?.nodeType === "Return" && more.length === 0 ? follow(only.expression) : undefined;
    }
    const [first, ...others] = (this.values.get(node.referencedDeclaration ?? NaN) ?? []).slice(0, 3).map(follow);
    return others.every((other) => other === first) ? first : undefined;
  }

  private assign(variable: number | null | undefined, value: Node | null | undefined): void {
    if (typeof variable === "number" && value) this.values.set(variable, [...(this.values.get(variable) ?? []), value]);
  }
}
