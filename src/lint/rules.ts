import type { Site } from "./findCalls";

/** Gives what is wrong and its cure, if anything is. */
type Rule = (site: Site, solcVersion: string) => string | false;

function checksForCode(solcVersion: string): boolean {
  const [, minor = 0, patch = 0] = solcVersion.split(".").map((part) => parseInt(part));
  return minor < 8 || (minor === 8 && patch < 10);
}

const NO_CODE = "has code only here, so the call passes here and reverts on the chain";

export const RULES: readonly Rule[] = [
  ({ precompile: { name }, declaration, name: called }, solcVersion) =>
    declaration !== undefined &&
    checksForCode(solcVersion) &&
    `solc ${solcVersion} checks for code before every typed call, such as this one to ${called}. ${name} ${NO_CODE}. Compile with 0.8.10 or later, or use a low-level call.`,

  ({ precompile: { name, source }, declaration, name: called }) =>
    declaration?.returnParameters?.parameters.length === 0 &&
    `${called} is declared with no return value, so solc checks for code before calling it. ${name} ${NO_CODE}. Declare what it returns, as ${source} does.`,

  ({ precompile: { name, refusesStatic }, declaration, name: called }) =>
    refusesStatic === true &&
    (declaration ? /^(view|pure)$/.test(declaration.stateMutability ?? "") : called === "staticcall") &&
    (declaration
      ? `${called} is declared ${declaration.stateMutability}, so it is called with STATICCALL, which ${name} refuses. Remove \`${declaration.stateMutability}\` from it and from the functions that call it.`
      : `${name} refuses STATICCALL, for getters too. Use \`call\`, from a function that is not view.`),

  ({ precompile: { name, abortsWithoutGas }, declaration, hasGasCap, isInTry }) =>
    abortsWithoutGas === true &&
    hasGasCap &&
    (isInTry || declaration === undefined) &&
    `This gas cap protects nothing: when ${name} runs out of gas, the chain aborts the whole transaction, and only here can that be caught. Remove the cap, or make sure that it is enough on the chain.`,
];
