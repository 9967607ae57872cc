import type { Address } from "viem";
import { integer, type Rule } from "../common/checkFields";
import { applyChanges, blockless, type Changes } from "./blockless";
import type { DevNode } from "./DevNode";
import { mined } from "./systemCalls";
import type { Runner } from "./types";

export const DEFAULT_VALIDATORS = 3;
export const VALIDATOR_COUNT: Rule = integer(0, 1000);

/** Brings a chain from empty to its starting state. */
export type Genesis = (run: Runner, validators: number) => Promise<void>;

/**
 * The usual start is recorded by the build, so it costs a few writes. Validators in any other number are mined, as
 * tracing them would take seconds.
 */
export function start(
  node: DevNode,
  address: Address,
  genesis: Genesis,
  recorded: Changes,
  validators = DEFAULT_VALIDATORS,
): Promise<void> {
  if (Number(validators) === DEFAULT_VALIDATORS) return applyChanges(node, address, recorded);
  return genesis(Number(validators) === 0 ? blockless(node) : mined(node), validators);
}
