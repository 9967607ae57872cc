import type { Address, Hex } from "viem";
import type { BeaconChain } from "../../../chains/ethereum/beacon/BeaconChain";
import { slotAt } from "../../../chains/ethereum/beacon/config";
import { memberAt } from "../../../chains/ethereum/beacon/state";
import type { Member, State, Withdrawal } from "../../../chains/ethereum/beacon/types";
import type { Context } from "./Sandbox";

/** Both ends are included. */
export interface Period {
  first: number;
  last: number;
}

export interface Earnings extends Period {
  balance: number;
  consensus: number;
  tips: { slot: number; address: Address; amount: number }[];
}

const depositSlots = new WeakMap<BeaconChain["inputs"], Map<Hex, number>>();

/** When a key's first deposit was made. */
export function firstDepositSlot({ inputs, config }: BeaconChain, pubkey: Hex): number | undefined {
  let slots = depositSlots.get(inputs);
  if (slots === undefined) {
    depositSlots.set(inputs, (slots = new Map<Hex, number>()));
    let shift = 0;
    for (const { slot, operations } of inputs.toReversed()) {
      for (const operation of operations) {
        if (operation.kind === "deposit") slots.set(operation.pubkey, slot + shift);
        if (operation.kind === "renumber") shift += operation.epochs * config.constants.SLOTS_PER_EPOCH;
      }
    }
  }
  return slots.get(pubkey);
}

/** For each validator, what it earned in each period. The periods follow one another. */
export function earningsOf({ chain }: Context, members: readonly Member[], periods: readonly Period[]): Earnings[][] {
  const [start, end] = [(periods[0]?.first ?? 0) - 1, periods.at(-1)?.last ?? -1];
  const tips = new Map<number, Earnings["tips"]>(members.map(({ index }) => [index, []]));
  chain.replay(start, end, ({ slot, block }) => {
    if (block.tips) tips.get(block.proposerIndex ?? -1)?.push({ slot, ...block.tips });
  });

  const totalsAt = (slot: number): (Pick<Member, "balance" | "rewards"> | undefined)[] => {
    const state = chain.stateAt(Math.max(0, slot));
    return members.map(({ index }) => {
      const member = memberAt(state, index);
      return member && { balance: member.balance, rewards: member.rewards };
    });
  };
  const totals = [start, ...periods.map(({ last }) => last)].map(totalsAt);
  return members.map(({ index }, position) =>
    periods.flatMap((period, step) => {
      const [before, after] = [totals[step]?.[position], totals[step + 1]?.[position]];
      if (after === undefined) return [];
      const own = (tips.get(index) ?? []).filter(({ slot }) => slot >= period.first && slot <= period.last);
      return { ...period, balance: after.balance, consensus: after.rewards - (before?.rewards ?? 0), tips: own };
    }),
  );
}

/** Shows each payment to these validators, oldest first, with the state just after its block. */
export function eachWithdrawal(
  { chain }: Context,
  members: readonly Member[],
  { first, last }: Period,
  see: (withdrawal: Withdrawal, state: State) => void,
): void {
  const wanted = new Set(members.map(({ index }) => index));
  chain.replay(first - 1, last, (state) => {
    for (const withdrawal of state.block.withdrawals) if (wanted.has(withdrawal.validatorIndex)) see(withdrawal, state);
  });
}

/** For each slot, the last execution block of that slot or before. */
export async function blockNumbers(
  { sandbox, chain }: Context,
  slots: readonly number[],
): Promise<Map<number, number>> {
  const numbers = new Map<number, number>();
  let known = { number: 0, slot: Infinity };
  for (const slot of [...new Set(slots)].sort((a, b) => b - a)) {
    if (slot < known.slot) {
      const block = await sandbox.beacon.executionBlock(chain.config, slot);
      known = { number: Number(block.number), slot: slotAt(chain.config, Number(block.timestamp)) };
    }
    numbers.set(slot, known.number);
  }
  return numbers;
}
