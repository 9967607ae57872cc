import { StakesimError } from "../../../../common/StakesimError";
import type { PChainOwner } from "../../client/warp/payloads";

export function isAscending<T>(items: readonly T[]): boolean {
  return items.every((item, index) => index === 0 || (items[index - 1] as T) < item);
}

export function checkOwner({ threshold, addresses }: PChainOwner): void {
  if (threshold > addresses.length)
    throw new StakesimError("output is unspendable: its threshold is above its addresses");
  if (threshold === 0 && addresses.length > 0)
    throw new StakesimError("output representation should be optimized: threshold 0 takes no addresses");
  if (!isAscending(addresses)) throw new StakesimError("addresses not sorted and unique");
}
