import { type Constants, ETH } from "../../beacon/constants";
import { FORKS } from "../../beacon/forks";
import { describeFork } from "../../beacon/networks";
import type { State } from "../../beacon/types";
import type { Excerpt } from "./types";

interface Plan {
  theirEpoch: number;
  /** By how many epochs the source was ahead, where the clocks are matched. */
  lead: number;
  /** The indices of the validators that were here already. */
  kept: readonly number[];
}

/** What an import could not read or could not keep, as sentences. */
export function assumptionsOf(
  { config, constants, epoch }: State,
  excerpt: Excerpt,
  { theirEpoch, lead, kept }: Plan,
): string[] {
  const { origin, validators, unasked, deposits, freeIndex, slot } = excerpt;
  const background = (config.backgroundIncrements * constants.EFFECTIVE_BALANCE_INCREMENT) / ETH;
  const differing = (Object.keys(constants) as (keyof Constants)[]).filter(
    (name) => constants[name] !== origin.constants[name],
  );
  const isOffFork = config.forkSlot !== undefined && (slot !== config.forkSlot || epoch > theirEpoch + 1);
  return [
    "The validators are online and have no fee recipient. Their rewards and withdrawals are counted from now.",
    `The rest of the network stakes ${background.toLocaleString("en-US")} ETH, as the option backgroundStake says.`,
    "New exits and consolidations queue only behind the imported ones, and the sweep visits only listed validators. The real waits are longer.",
    `New validators get indices from ${freeIndex} on.`,
    lead > 0 &&
      `The local epoch ${epoch} is now called ${theirEpoch}, as on the beacon node. No time has passed: the genesis time has moved back.`,
    lead < 0 &&
      `The beacon node was in epoch ${theirEpoch} and this chain is in ${epoch}, so ${-lead} was added to every imported epoch.`,
    isOffFork &&
      `The state is that of slot ${slot}, in epoch ${theirEpoch}. The fork is of slot ${config.forkSlot}, and is now in epoch ${epoch}. Nothing in between was replayed.`,
    origin.genesisValidatorsRoot !== FORKS[config.network].genesisValidatorsRoot &&
      `The beacon node is on ${describeFork(origin.forkVersion)}, and signatures here are for ${config.network}. Its signed exits are refused unless the option network names its network.`,
    differing.length > 0 &&
      `These constants differ on the beacon node, and keep their local values: ${differing.join(", ")}.`,
    theirEpoch < origin.electraEpoch &&
      "The state is from before Electra, so it has no queues. Fulu's rules apply from here on.",
    unasked.length > 0 &&
      `These validators were also imported, as they are part of pending consolidations: ${some(unasked)}.`,
    kept.length > 0 && `These validators were here already, and stay as they are: ${some(kept)}.`,
    deposits.length > 0 &&
      "A pending deposit waits as long as those before it in the real queue need at the local churn limit. New deposits queue behind it.",
    validators.some(({ slashed }) => slashed) &&
      "The second penalty for a slashing counts only the slashed validators that are listed here.",
  ].filter((sentence) => sentence !== false);
}

function some(indices: readonly number[]): string {
  return indices.slice(0, 20).join(", ") + (indices.length > 20 ? ` and ${indices.length - 20} more` : "");
}
