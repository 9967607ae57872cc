import type {
  Future,
  IgnitionModule,
  ModuleParameterRuntimeValue,
  ModuleParameterType,
} from "@nomicfoundation/ignition-core";
import { isRecord } from "../../../common/isRecord";
import { GATEWAY_LIMIT } from "../../../chains/ethereum/client/constants";
import type { Sections } from "./types";

export type Parameter = ModuleParameterRuntimeValue<ModuleParameterType>;

export const GLOBAL = "$global";
export const PARENT = "Stakesim";
export const HOLDERS = ["trigger", "limitManager", "pauser", "resumer"];

const GATEWAY = ["admin", ...HOLDERS, ...Object.keys(GATEWAY_LIMIT)];
const CHILDREN = { NFTPassport: ["admin"], BatchDeposit: ["depositContract"], Gateway: GATEWAY };

/** The parameters that each of our modules takes, whether or not it is being deployed. */
export const TAKES = new Map([
  ...Object.entries(CHILDREN),
  ["LidoGateway", ["locator", ...GATEWAY]],
  [PARENT, [...new Set(Object.values(CHILDREN).flat())]],
]);

export const OUR_NAMES = [...new Set([...TAKES.values()].flat())];

/** Where a module of ours looks for a parameter, nearest first. */
export function sectionsOf(module: string): string[] {
  return module in CHILDREN ? [module, PARENT, GLOBAL] : [module, GLOBAL];
}

export function findSection(sections: Sections, module: string, name: string): string | undefined {
  return sectionsOf(module).find((section) => sections[section]?.[name] !== undefined);
}

export function isParameter(value: unknown): value is Parameter {
  return isRecord(value) && value.type === "MODULE_PARAMETER";
}

export function argumentsOf(future: Future): unknown[] {
  return "constructorArgs" in future ? future.constructorArgs : "args" in future ? future.args : [];
}

/** All that a module's own futures read, however deep in their arguments. */
export function parametersOf(module: IgnitionModule): Parameter[] {
  const within = (value: unknown): Parameter[] => {
    if (isParameter(value)) return [value];
    const isPlain = isRecord(value) && (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype);
    return isPlain ? Object.values(value).flatMap(within) : [];
  };
  return [...module.futures].flatMap((future) => within({ ...future, artifact: undefined }));
}
