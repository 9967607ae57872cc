import type { Hex } from "viem";
import { StakesimError } from "../../../../common/StakesimError";
import { toPubkey } from "../../../../common/toHex";

/** Keys that are missing or in another form would match nothing, and so pass for unused. */
export function toPubkeySet(pubkeys: unknown): Set<Hex> {
  if (!Array.isArray(pubkeys)) throw new StakesimError("The keys must be given as a list, in { pubkeys }");
  return new Set(pubkeys.map((pubkey, index) => toPubkey(pubkey, `pubkeys[${index}]`)));
}
