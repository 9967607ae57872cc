import { readText } from "../../common/readText";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { readDeposits } from "./readDeposits";
import type { DepositEntry } from "./types";

const MAX_MEGABYTES = 100;

/** Node only, and so not part of `stakesim/ethereum`. */
export function readDepositFile(path: string): DepositEntry[] {
  const text = readText(path, MAX_MEGABYTES);
  try {
    return readDeposits(text);
  } catch (cause) {
    throw new StakesimError(`${path}: ${messageOf(cause)}`, { cause });
  }
}
