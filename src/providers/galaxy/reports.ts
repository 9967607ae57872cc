import { getAddress } from "viem/utils";
import { z } from "zod";
import { slotAt, timeAt } from "../../beacon/config";
import { validatorAt } from "../../beacon/state";
import type { Member } from "../../beacon/types";
import { HttpError } from "../../common/http/HttpError";
import { blockNumbers, eachWithdrawal, type Earnings, earningsOf, type Period } from "../core/history";
import { type Context, route } from "../core/route";
import { network, pubkey, text, whole } from "../core/schemas";
import { checkNetwork, ownStake, stakesOf } from "../core/stakes";
import { ethNumber, weiText } from "../core/units";
import { BASE, galaxyTime, pageOf, paging } from "./common";

const DAY = 86_400;
/** Validators on a page, times periods. */
const MAX_REWARD_ROWS = 50_000;

const request = {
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

const report = { network, start: text, end: text, page: whole, total: whole };
const identity = { pubkey: text, validator_index: text, withdrawal_credential_type: text };
const layer = z.enum(["CONSENSUS", "EXECUTION"]);
const withdrawalRow = z.object({
  ...identity,
  timestamp: text,
  slot: whole,
  block: whole.optional(),
  epoch: whole.optional(),
  withdrawal_address: text,
  withdrawal_amount_eth: z.number(),
  withdrawal_amount_wei: text,
  is_full_withdrawal: z.boolean(),
});
const breakdown = z.object({
  epoch: whole.optional(),
  balance_in_wei: text,
  balance_in_eth: z.number(),
  timestamp: text,
  rewards: z.array(
    z.object({
      type: layer,
      rewards_eth: z.number(),
      rewards_wei: text,
      recipient: text.optional(),
      slot: whole.optional(),
      block: whole.optional(),
      is_mev: z.boolean().optional(),
    }),
  ),
});
const rewardRow = z.object({
  ...identity,
  total_eth: z.number(),
  total_wei: text,
  accumulated_rewards: z.array(z.object({ type: layer, accumulated_eth: z.number(), accumulated_wei: text })),
  rewards_breakdown: z.array(breakdown),
});

export const reportRoutes = [
  route({
    method: "POST",
    path: `${BASE}/withdrawals`,
    summary: "Withdrawals, by epoch or by date",
    request,
    response: z.object({ ...report, data: z.array(withdrawalRow) }),
    async handle(context, { query: { page, size }, body }) {
      const { span } = rangeOf(context, body);
      const rows: z.input<typeof withdrawalRow>[] = [];
      let total = 0;
      eachWithdrawal(context, membersOf(context, body), span, ({ validatorIndex, address, amount }, state) => {
        if (Math.floor(total++ / size) !== page - 1) return;
        const [member, { slot, epoch, config }] = [validatorAt(state, validatorIndex), state];
        rows.push({
          ...identify(member),
          timestamp: galaxyTime(timeAt(config, slot)),
          slot,
          epoch: body.rollup_type === 1 ? epoch : undefined,
          withdrawal_address: getAddress(address),
          withdrawal_amount_eth: ethNumber(amount),
          withdrawal_amount_wei: weiText(amount),
          is_full_withdrawal: member.withdrawableEpoch <= epoch,
        });
      });
      const blocks = await blockNumbers(
        context,
        rows.map(({ slot }) => slot),
      );
      const data = rows.map((row) => ({ ...row, block: blocks.get(row.slot) }));
      return { network: body.network, start: body.start, end: body.end, page, total, data };
    },
  }),
  route({
    method: "POST",
    path: `${BASE}/rewards`,
    summary: "Rewards, by epoch or by date",
    request,
    response: z.object({ ...report, data: z.array(rewardRow) }),
    async handle(context, { query, body }) {
      const [{ count, period }, all] = [rangeOf(context, body), membersOf(context, body)];
      const members = pageOf(all, query);
      if (members.length * count > MAX_REWARD_ROWS)
        throw new HttpError(
          400,
          `A page takes up to ${MAX_REWARD_ROWS} validators times periods. Ask for a shorter range or a smaller size`,
        );
      const earnings = earningsOf(
        context,
        members,
        Array.from({ length: members.length && count }, (_, step) => period(step)),
      );
      const blocks = await blockNumbers(
        context,
        earnings.flat().flatMap(({ tips }) => tips.map(({ slot }) => slot)),
      );

      const data = members.map((member, position) => {
        const periods = earnings[position] ?? [];
        const accumulated = (
          type: z.input<typeof layer>,
          amounts: number[],
        ): z.input<typeof rewardRow>["accumulated_rewards"][number] => {
          const gwei = amounts.reduce((sum, amount) => sum + amount, 0);
          return { type, accumulated_eth: ethNumber(gwei), accumulated_wei: weiText(gwei) };
        };
        return {
          ...identify(member),
          total_eth: ethNumber(member.rewards + member.tips),
          total_wei: weiText(member.rewards + member.tips),
          accumulated_rewards: [
            accumulated(
              "CONSENSUS",
              periods.map(({ consensus }) => consensus),
            ),
            accumulated(
              "EXECUTION",
              periods.flatMap(({ tips }) => tips.map(({ amount }) => amount)),
            ),
          ],
          rewards_breakdown: periods.map((each) => breakDown(context, each, body.rollup_type, blocks)),
        };
      });
      return { network: body.network, start: body.start, end: body.end, page: query.page, total: all.length, data };
    },
  }),
];

function breakDown(
  { chain: { config } }: Context,
  earnings: Earnings,
  rollup: number,
  blocks: Map<number, number>,
): z.input<typeof breakdown> {
  const { last, balance, consensus, tips } = earnings;
  const { SLOTS_PER_EPOCH } = config.constants;
  const amounts = (gwei: number): { rewards_eth: number; rewards_wei: string } => ({
    rewards_eth: ethNumber(gwei),
    rewards_wei: weiText(gwei),
  });
  return {
    epoch: rollup === 1 ? Math.floor(last / SLOTS_PER_EPOCH) : undefined,
    balance_in_wei: weiText(balance),
    balance_in_eth: ethNumber(balance),
    // Rewards are credited as an epoch begins.
    timestamp: galaxyTime(timeAt(config, Math.max(earnings.first, last - (last % SLOTS_PER_EPOCH)))),
    rewards: [
      { type: "CONSENSUS", ...amounts(consensus) },
      ...tips.map(({ slot, address, amount }) => ({
        type: "EXECUTION" as const,
        ...amounts(amount),
        recipient: getAddress(address),
        slot,
        block: blocks.get(slot),
        is_mev: false,
      })),
    ],
  };
}

/** The epochs or days that were asked for, as far as the chain has had them. */
function rangeOf(context: Context, body: Query): { span: Period; count: number; period: (step: number) => Period } {
  checkNetwork(context, body.network);
  const { config, head } = context.chain;
  const isByEpoch = body.rollup_type === 1;
  const [start, end] = (["start", "end"] as const).map((name) =>
    (isByEpoch ? readEpoch : readDay)(body[name], name),
  ) as [number, number];
  if (start > end) throw new HttpError(400, "start must not be after end");

  const firstSlot = (unit: number): number =>
    isByEpoch
      ? unit * config.constants.SLOTS_PER_EPOCH
      : slotAt(config, unit * DAY + config.constants.SECONDS_PER_SLOT - 1);
  const [earliest, latest] = isByEpoch
    ? [0, head.epoch]
    : [Math.floor(config.genesisTime / DAY), Math.floor(context.now / DAY)];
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

function readEpoch(given: string, name: string): number {
  if (!/^\d{1,15}$/.test(given)) throw new HttpError(400, `${name} must be an epoch when rollup_type is 1`);
  return Number(given);
}

function readDay(given: string, name: string): number {
  if (!z.iso.date().safeParse(given).success)
    throw new HttpError(400, `${name} must be a date as YYYY-MM-DD when rollup_type is 2`);
  return Date.parse(given) / 1000 / DAY;
}

function membersOf(context: Context, { pubkeys = [] }: Query): Member[] {
  const stakes =
    pubkeys.length > 0 ? [...new Set(pubkeys)].map((key) => ownStake(context, key)) : [...stakesOf(context).values()];
  return stakes.flatMap(({ pubkey }) => context.chain.head.byPubkey.get(pubkey) ?? []);
}

function identify({ pubkey, index, withdrawalCredentials }: Member): z.input<z.ZodObject<typeof identity>> {
  return { pubkey, validator_index: String(index), withdrawal_credential_type: withdrawalCredentials.slice(0, 4) };
}
