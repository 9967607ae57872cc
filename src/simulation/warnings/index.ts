import { CHAINS, enabledChains, type SimulateOptions } from "../../chains/registry";
import type { ChainModule } from "../../devnet/ChainModule";
import { findCalls } from "./findCalls";
import { Program } from "./Program";
import { faultsOf } from "./rules";
import type { Compilation } from "./types";

/**
 * Finds what a chain would refuse in the user's own sources, for the chains that are on.
 *
 * @param ownFile Gives the path of a source that is the user's own.
 */
export async function lint(
  { input, output, solcVersion }: Compilation,
  options: SimulateOptions,
  ownFile: (name: string) => string | undefined,
): Promise<string[]> {
  const chains = await Promise.all(enabledChains(options).map((name): Promise<ChainModule> => CHAINS[name]()));
  const precompiles = chains.flatMap((chain) => chain.precompiles?.() ?? []);
  if (precompiles.length === 0) return [];

  const sources = Object.entries(output.sources ?? {}).flatMap(([name, { ast }]) => (ast ? { name, ast } : []));
  const program = new Program(sources.map(({ ast }) => ast));
  return sources.flatMap(({ name, ast }) => {
    const file = ownFile(name);
    if (file === undefined) return [];
    return [...findCalls(ast, program, precompiles)].flatMap((site) => {
      const before = Buffer.from(input.sources[name]?.content ?? "").subarray(0, parseInt(site.node.src));
      const line = before.toString().split("\n").length;
      return faultsOf(site, solcVersion).map((text) => `${file}:${line}: ${text}`);
    });
  });
}
