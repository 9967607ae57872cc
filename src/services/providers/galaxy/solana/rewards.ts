import type { Address } from "@solana/kit";
import { z } from "zod";
import { EPOCHS_PER_YEAR, type Reward, type SolanaChain } from "../../../../chains/solana/simulator/SolanaChain";
import { readStake } from "../../../../chains/solana/simulator/stakes";
import { plainRoute, type Route } from "../../core/route";
import { distinct, label, text, whole } from "../../core/schemas";
import { isoTime } from "../../core/units";
import { pageOf, paging } from "../paging";
import { dayOf, readRange } from "../time";
import { address, BASE, checkNetwork, network, solOf, withApiKey as headers } from "./common";
import { ownPosition } from "./positions";

const MAX_ACCOUNTS = 50;
const BY_EPOCH = 1;

/** No MEV or block rewards are simulated. */
const type = z.literal("PROTOCOL");
const amount = z.number();
const row = z.object({
  stake_account: text,
  validator_address: text,
  total_sol: amount,
  total_lamports: amount,
  apy: amount,
  total_accumulated_sol: amount,
  total_accumulated_lamports: amount,
  accumulated_rewards: z.array(z.object({ type, accumulated_sol: amount, accumulated_lamports: amount })),
  rewards_breakdown: z.array(
    z.object({
      epoch: whole.optional(),
      timestamp: text,
      balance: amount,
      total_epoch_sol: amount,
      total_epoch_lamports: amount,
      rewards: z.array(z.object({ type, rewards_sol: amount, rewards_lamports: amount })),
    }),
  ),
});
const request = z.object({
  network,
  rollup_type: z.literal([1, 2]),
  start: label,
  end: label,
  stake_accounts: distinct(address, MAX_ACCOUNTS),
});

export function rewardsRoute(chain: SolanaChain): Route {
  return plainRoute({
    method: "POST",
    path: `${BASE}/rewards`,
    summary: "Rewards, by epoch or by date",
    request: { headers, query: z.object(paging), body: request },
    response: z.object({ network, start: text, end: text, page: whole, total: whole, data: z.array(row) }),
    handle(caller, { query, body }) {
      checkNetwork(chain, body.network);
      const isByEpoch = body.rollup_type === BY_EPOCH;
      const [first, last] = readRange(body, isByEpoch);
      const periodOf = ({ epoch, time }: Reward): number => (isByEpoch ? epoch : dayOf(time));
      const isAsked = (reward: Reward): boolean => periodOf(reward) >= first && periodOf(reward) <= last;
      const accounts = body.stake_accounts.map((account) => ownPosition(caller, account).address);
      const data = pageOf(accounts, query).map((account) => report(chain, account, isAsked, isByEpoch));
      return {
        network: body.network,
        start: body.start,
        end: body.end,
        page: query.page,
        total: accounts.length,
        data,
      };
    },
  });
}

/** In per cent, as if each epoch of a year paid at the rate of these. */
export function yearlyYield(rewards: readonly Reward[]): number {
  const stake = rewards.reduce((sum, reward) => sum + reward.stake, 0n);
  return stake === 0n ? 0 : 100 * ((1 + Number(totalOf(rewards)) / Number(stake)) ** EPOCHS_PER_YEAR - 1);
}

function totalOf(rewards: readonly Reward[]): bigint {
  return rewards.reduce((sum, { lamports }) => sum + lamports, 0n);
}

function report(
  chain: SolanaChain,
  account: Address,
  isAsked: (reward: Reward) => boolean,
  isByEpoch: boolean,
): z.input<typeof row> {
  const all = chain.rewardsOf(account);
  const asked = all.filter(isAsked);
  const [total, accumulated] = [totalOf(all), totalOf(asked)];
  return {
    stake_account: account,
    validator_address: readStake(chain.ledger, account)?.validator ?? all.at(-1)?.validator ?? "",
    total_sol: solOf(total),
    total_lamports: Number(total),
    apy: yearlyYield(all.slice(-1).filter(({ epoch }) => epoch === chain.ledger.epoch - 1)),
    total_accumulated_sol: solOf(accumulated),
    total_accumulated_lamports: Number(accumulated),
    accumulated_rewards: [
      { type: "PROTOCOL", accumulated_sol: solOf(accumulated), accumulated_lamports: Number(accumulated) },
    ],
    // An epoch is two days, so no date has more than one.
    rewards_breakdown: asked.map(({ epoch, time, balance, lamports }) => ({
      epoch: isByEpoch ? epoch : undefined,
      timestamp: isoTime(time),
      balance: solOf(balance),
      total_epoch_sol: solOf(lamports),
      total_epoch_lamports: Number(lamports),
      rewards: [{ type: "PROTOCOL", rewards_sol: solOf(lamports), rewards_lamports: Number(lamports) }],
    })),
  };
}
