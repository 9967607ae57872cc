import { toFunctionSelector } from "viem/utils";
import type { Precompile } from "../../devnet/types";
import { type Program, walk } from "./Program";
import type { Node } from "./types";

/** A call to a precompile, in the source. */
export interface Site {
  node: Node;
  precompile: Precompile;
  name: string;
  /** Absent for a low-level call. */
  declaration?: Node;
  hasGasCap: boolean;
  isInTry: boolean;
}

const LOW_LEVEL = ["call", "staticcall"];

export function* findCalls(tree: Node, program: Program, precompiles: readonly Precompile[]): Generator<Site> {
  const tried = new Set<Node | undefined>();
  for (const node of walk(tree)) {
    if (node.nodeType === "TryStatement") tried.add(node.externalCall);
    if (node.nodeType !== "FunctionCall") continue;
    const { member, options } = unwrap(node.expression);
    if (member === undefined || isOldOption(member)) continue;

    const declaration = program.declarationOf(member);
    const name = member.memberName ?? "";
    if (declaration ? selectorOf(declaration) === undefined : !LOW_LEVEL.includes(name)) continue;
    const address = program.addressOf(member.expression);
    const precompile = precompiles.find((candidate) =>
      address === undefined
        ? declaration && describes(program, declaration, candidate)
        : // Chains share addresses, so the function must be this one's too.
          address === BigInt(candidate.address) &&
          (!declaration || candidate.selectors.includes(selectorOf(declaration) ?? "")),
    );
    if (precompile)
      yield {
        node,
        precompile,
        name,
        declaration,
        hasGasCap: options.includes("gas"),
        isInTry: tried.has(node),
      };
  }
}

/** Through `{ gas: … }`, and through `.gas(…)` and `.value(…)` of the compilers before 0.7. */
function unwrap(callee: Node | null | undefined, options: string[] = []): { member?: Node; options: string[] } {
  if (callee?.nodeType === "FunctionCallOptions")
    return unwrap(callee.expression, [...options, ...(callee.names ?? [])]);
  const setter = callee?.nodeType === "FunctionCall" ? callee.expression : undefined;
  if (setter && isOldOption(setter)) return unwrap(setter.expression, [...options, setter.memberName ?? ""]);
  return { member: callee?.nodeType === "MemberAccess" ? callee : undefined, options };
}

function isOldOption({ memberName = "", expression }: Node): boolean {
  return (
    ["gas", "value"].includes(memberName) && expression?.typeDescriptions?.typeString?.startsWith("function") === true
  );
}

/** Compilers before 0.6.1 do not give it. The precompiles' parameters are all plain types. */
function selectorOf({ functionSelector, nodeType, visibility, name, parameters }: Node): string | undefined {
  if (functionSelector) return `0x${functionSelector}`;
  if (nodeType !== "FunctionDefinition" || !name || !["external", "public"].includes(visibility ?? ""))
    return undefined;
  const types = parameters?.parameters.map(({ typeDescriptions }) => typeDescriptions?.typeString?.split(" ")[0]);
  return toFunctionSelector(`${name}(${types?.join()})`);
}

/**
 * Where the address is given at run time, the interface must tell. Most of its functions are then the precompile's,
 * this one among them, and not only such as any contract might have.
 */
function describes(program: Program, declaration: Node, { selectors }: Precompile): boolean {
  const contract = program.contractOf(declaration);
  const functions = contract?.contractKind === "interface" ? (contract.nodes ?? []).filter(selectorOf) : [];
  const shared = functions.filter((node) => selectors.includes(selectorOf(node) ?? ""));
  return (
    shared.includes(declaration) &&
    2 * shared.length > functions.length &&
    shared.some(({ parameters }) => parameters?.parameters.length)
  );
}
