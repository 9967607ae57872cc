import type { Address } from "viem";
import { formatUnits } from "viem/utils";
import { encodeValidatorAddress } from "../../client/bech32";
import { formatUsei } from "../../client/units";
import { ONE, type Plan, REDELEGATION, STAND_IN } from "./planImport";
import type { SourceState } from "./readState";
import type { Lead } from "./shiftPlan";

/** The local network, before the import. */
interface Here {
  lead: Lead;
  apr: bigint;
}

const MOST_NAMED = 5;

/** What the getters do not tell, and what was put in its place. */
export function assumptionsOf(state: SourceState, plan: Plan, named: Address[], here: Here): string[] {
  const linked = new Set(plan.links.map(({ account }) => account));
  const unowned = plan.validators.filter(({ operator }) => !linked.has(operator));
  const paidDirectly = plan.links.filter(({ evm, withdrawTo }) => named.includes(evm) && BigInt(withdrawTo) === 0n);
  const slashed = plan.validators.filter(({ standing }) => standing.shares !== standing.tokens * ONE);
  const isInexact = plan.entries.some(
    ({ ticket }) => ticket.kind === REDELEGATION && slashed.some(({ operator }) => operator === ticket.destination),
  );
  const { seconds, blocks } = here.lead;

  return [
    "The validators and the stake that were here before are gone.",
    paidDirectly.length > 0 &&
      `The rewards of ${some(paidDirectly.map(({ evm }) => evm))} go to the account itself, as no getter tells a withdraw address. If the chain has another, give it in withdrawAddresses.`,
    state.unassociated.length > 0 &&
      `Nothing was imported for ${some(state.unassociated)}, which the chain has not associated.`,
    plan.delegations.some(({ delegator }) => delegator === STAND_IN) &&
      `All other stake belongs to a stand-in, ${STAND_IN}, which is owed no rewards yet.`,
    unowned.length > 0 &&
      `The stand-in also has the operator's own stake of ${some(unowned.map(({ operator }) => encodeValidatorAddress(operator)))}, whose operator has no 0x address.`,
    plan.missingUsei > 0n &&
      `${formatUsei(plan.missingUsei)} SEI that others are unbonding were left out, so pool() shows that much less as not bonded.`,
    plan.missingUsei > 0n &&
      state.entries.length > 0 &&
      "Although allEntries is set, no list had those unbondings. Either their validators are gone, or the node left them out.",
    state.entries.length === 0 &&
      "The node's lists of unbondings and redelegations were taken as whole. Set allEntries to check them against the validators' lists.",
    state.entries.length === 0 &&
      "Other accounts' unbondings and redelegations were not read, so a slash for an infraction before the import takes their part from the validator. Set allEntries to read them.",
    isInexact &&
      "The shares of a redelegation to a slashed validator were worked out from their worth, so a slash may differ by a usei.",
    "No validator has commission to withdraw yet, and withdraw addresses are enabled.",
    state.validators.some(({ jailed }) => jailed) && "sei.unjail frees any jailed validator, even one banned for good.",
    plan.entries.length > 0 && "Times are whole seconds, so an entry may mature up to a second early.",
    here.apr === 0n
      ? "No getter tells the reward rate, and the option apr is off, so only sei.reward adds rewards."
      : `No getter tells the reward rate, so rewards accrue at the option apr, ${formatUnits(here.apr, 18)}.`,
    "historicalInfo gives the imported validators for every earlier block.",
    seconds !== 0 &&
      `This network's clock is ${Math.abs(seconds)} seconds ${seconds > 0 ? "ahead of" : "behind"} the block that was read. Every imported time was moved by as much, so each remaining wait is the chain's.`,
    blocks !== 0 &&
      `This network is ${Math.abs(blocks)} blocks ${blocks > 0 ? "ahead of" : "behind"} the block that was read. Every imported height was moved by as much, though not below 0, so give an infractionHeight in this network's numbers.`,
  ].filter((sentence) => sentence !== false);
}

function some(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
