import { getAddress } from "viem/utils";
import { z } from "zod";
import { timeAt } from "../../../chains/ethereum/beacon/config";
import { HttpError } from "../../../common/http/HttpError";
import { blockNumbers, type Earnings, earningsOf } from "../core/history";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { text, whole } from "../core/schemas";
import { ethNumber, weiText } from "../core/units";
import { BASE } from "./common";
import { pageOf } from "./paging";
import { identify, identity, membersOf, rangeOf, report, request } from "./reports";
import { galaxyTime } from "./time";

/** Validators on a page, times periods. */
const MAX_REWARD_ROWS = 50_000;

const layer = z.enum(["CONSENSUS", "EXECUTION"]);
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

export const rewardsRoute = route({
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
});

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
