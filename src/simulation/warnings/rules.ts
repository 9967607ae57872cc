import type { Site } from "./findCalls";

const NO_CODE = "has code only here, so the call passes here and reverts on the chain";

/** Each thing that is wrong with the call, with its cure. */
export function faultsOf(site: Site, solcVersion: string): string[] {
  return [oldCompiler(site, solcVersion), noReturnValue(site), staticCall(site), caughtGasCap(site)].filter(
    (text) => text !== undefined,
  );
}

function oldCompiler({ precompile, declaration, name }: Site, solcVersion: string): string | undefined {
  const [, minor = 0, patch = 0] = solcVersion.split(".").map((part) => parseInt(part));
  if (declaration === undefined || minor > 8 || (minor === 8 && patch >= 10)) return undefined;
  return `solc ${solcVersion} checks for code before every typed call, such as this one to ${name}. ${precompile.name} ${NO_CODE}. Compile with 0.8.10 or later, or use a low-level call.`;
}

function noReturnValue({ precompile, declaration, name }: Site): string | undefined {
  if (declaration?.returnParameters?.parameters.length !== 0) return undefined;
  return `${name} is declared with no return value, so solc checks for code before calling it. ${precompile.name} ${NO_CODE}. Declare what it returns, as ${precompile.source} does.`;
}

function staticCall({ precompile, declaration, name }: Site): string | undefined {
  if (!precompile.refusesStatic) return undefined;
  if (name === "staticcall")
    return `${precompile.name} refuses STATICCALL, for getters too. Use \`call\`, from a function that is not view.`;
  const mutability = declaration?.stateMutability;
  if (mutability !== "view" && mutability !== "pure") return undefined;
  return `${name} is declared ${mutability}, so it is called with STATICCALL, which ${precompile.name} refuses. Remove \`${mutability}\` from it and from the functions that call it.`;
}

function caughtGasCap({ precompile, declaration, hasGasCap, isInTry }: Site): string | undefined {
  if (!precompile.abortsWithoutGas || !hasGasCap || (declaration && !isInTry)) return undefined;
  return `This gas cap protects nothing: when ${precompile.name} runs out of gas, the chain aborts the whole transaction, and only here can that be caught. Remove the cap, or make sure that it is enough on the chain.`;
}
