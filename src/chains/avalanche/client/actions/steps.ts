import { messageOf, StakesimError } from "../../../../common/StakesimError";
import type { Progress } from "../types";

export type Step = <T>(name: string, work: () => Promise<T>) => Promise<T>;

/** Gives a function that runs an operation's steps, numbering them and naming the one that fails. */
export function stepsOf(operation: string, count: number, { onProgress, debug }: Progress): Step {
  let number = 0;
  return async (name, work) => {
    const progress = `Step ${++number}/${count}: ${name}`;
    if (debug) console.debug(`[${operation}] ${progress}`);
    onProgress?.(progress);
    try {
      return await work();
    } catch (cause) {
      throw new StakesimError(`[${operation}] Step ${number} failed — ${name}: ${messageOf(cause)}`, { cause });
    }
  };
}
