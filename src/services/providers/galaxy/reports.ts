import { z } from "zod";
import { slotAt } from "../../../chains/ethereum/beacon/config";
import type { Member } from "../../../chains/ethereum/beacon/types";
import { type Period } from "../core/history";
import type { Context } from "../core/Sandbox";
import { network, pubkey, text, whole } from "../core/schemas";
import { checkNetwork, ownStake, stakesOf } from "../core/stakes";
import { paging } from "./paging";
import { DAY, dayOf, readRange } from "./time";

// What the reports of rewards and of withdrawals share.

export const request = {
  query: z.object(paging),
  body: z.object({
    network,
    start: z.string().max(20),
    end: z.string().max(20),
    rollup_type: z.literal(["1", "2", 1, 2]).transform(Number),
    pubkeys: z.array(pubkey).max(50).optional(),
  }),
};
type Query = z.output<typeof request.body>;

export const report = { network, start: text, end: text, page: whole, total: whole };
export const identity = { pubkey: text, validator_index: text, withdrawal_credential_type: text };

/** The epochs or days that were asked for, as far as the chain has had them. */
export function rangeOf(
  context: Context,
  body: Query,
): { span: Period; count: number; period: (step: number) => Period } {
  checkNetwork(context, body.network);
  const { config, head } = context.chain;
  const isByEpoch = body.rollup_type === 1;
  const [start, end] = readRange(body, isByEpoch);

  const firstSlot = (unit: number): number =>
    isByEpoch
      ? unit * config.constants.SLOTS_PER_EPOCH
      : slotAt(config, unit * DAY + config.constants.SECONDS_PER_SLOT - 1);
  const [earliest, latest] = isByEpoch ? [0, head.epoch] : [dayOf(config.genesisTime), dayOf(context.now)];
  const from = Math.max(start, earliest);
  const count = Math.max(0, Math.min(end, latest) - from + 1);
  const period = (step: number): Period => ({
    first: firstSlot(from + step),
    last: Math.min(firstSlot(from + step + 1) - 1, head.slot),
  });
  return {
    span: count === 0 ? { first: 0, last: -1 } : { first: period(0).first, last: period(count - 1).last },
    count,
    period,
  };
}

export function membersOf(context: Context, { pubkeys = [] }: Query): Member[] {
  const stakes =
    pubkeys.length > 0 ? [...new Set(pubkeys)].map((key) => ownStake(context, key)) : [...stakesOf(context).values()];
  return stakes.flatMap(({ pubkey }) => context.chain.head.byPubkey.get(pubkey) ?? []);
}

export function identify({ pubkey, index, withdrawalCredentials }: Member): z.input<z.ZodObject<typeof identity>> {
  return { pubkey, validator_index: String(index), withdrawal_credential_type: withdrawalCredentials.slice(0, 4) };
}
