import type { Precompile } from "../devnet/types";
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
    const options = node.expression?.nodeType === "FunctionCallOptions" ? node.expression : undefined;
    const member = (options ?? node).expression;
    if (member?.nodeType !== "MemberAccess") continue;

    const declaration = program.declarationOf(member);
    const name = member.memberName ?? "";
    if (declaration ? declaration.functionSelector === undefined : !LOW_LEVEL.includes(name)) continue;
    const address = program.addressOf(member.expression);
    const precompile = precompiles.find((candidate) =>
      address === undefined
        ? declaration && describes(program, declaration, candidate)
        : // Chains share addresses, so the function must be this one's too.
          address === BigInt(candidate.address) &&
          (!declaration || candidate.selectors.includes(`0x${declaration.functionSelector}`)),
    );
    if (precompile)
      yield {
        node,
        precompile,
        name,
        declaration,
        hasGasCap: options?.names?.includes("gas") === true,
        isInTry: tried.has(node),
      };
  }
}

/**
 * Where the address is given at run time, the interface must tell. Most of its functions are then the precompile's,
 * this one among them, and not only such as any contract might have.
 */
function describes(program: Program, declaration: Node, { selectors }: Precompile): boolean {
  const contract = program.contractOf(declaration);
  const functions =
    contract?.contractKind === "interface" ? (contract.nodes ?? []).filter((node) => node.functionSelector) : [];
  const shared = functions.filter(({ functionSelector }) => selectors.includes(`0x${functionSelector}`));
  return (
    shared.includes(declaration) &&
    2 * shared.length > functions.length &&
    shared.some(({ parameters }) => parameters?.parameters.length)
  );
}
