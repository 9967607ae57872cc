import type { Hex } from "viem";
import { computeActivationExitEpoch } from "../../../chains/ethereum/beacon/churn";
import { timeAt } from "../../../chains/ethereum/beacon/config";
import type { Member } from "../../../chains/ethereum/beacon/types";
import { withdrawalAddressOf } from "../../../chains/ethereum/beacon/validators";
import { firstDepositSlot } from "../core/history";
import type { Context } from "../core/Sandbox";
import type { Stake } from "../core/stakes";

export const STATUSES = [
  "STAKING_INITIATED",
  "PENDING_DEPOSIT",
  "DEPOSITED",
  "DEPOSIT_FAILED",
  "ACTIVE",
  "SLASHING",
  "SLASHED",
  "EXIT_INITIATED",
  "EXITING",
  "EXITED",
  "WITHDRAWABLE",
  "WITHDRAWN",
] as const;

export type Status = (typeof STATUSES)[number];

export interface Step {
  status: Status;
  time: number;
}

/** Galaxy's statuses, read from the beacon chain. For one request. */
export class Lifecycle {
  private readonly lost = new Map<Hex, number>();
  private readonly pooled: Set<number>;

  constructor(private readonly context: Context) {
    const { dropped, pool } = context.chain.head;
    for (const { code, pubkey, slot } of dropped) if (code === "invalid_signature") this.lost.set(pubkey, slot);
    this.pooled = new Set(pool.exit.map(({ validatorIndex }) => validatorIndex));
  }

  status(stake: Stake): Status {
    return (this.history(stake).at(-1) as Step).status;
  }

  history(stake: Stake): Step[] {
    const { chain, now } = this.context;
    const member = chain.head.byPubkey.get(stake.pubkey);
    const steps: [Status, number][] = [
      ["STAKING_INITIATED", stake.keyLabel === undefined ? Infinity : stake.createdAt],
      ["PENDING_DEPOSIT", this.slotTime(firstDepositSlot(chain, stake.pubkey))],
      ["DEPOSIT_FAILED", this.slotTime(this.lost.get(stake.pubkey))],
      ...(member ? this.stepsOnChain(stake, member) : []),
    ];
    return steps
      .filter(([, time]) => time <= now)
      .sort(([, a], [, b]) => a - b)
      .map(([status, time]) => ({ status, time }));
  }

  /** Each is given from the status that Galaxy names, and is exact once the chain has set the epoch. */
  estimates(stake: Stake, member: Member): { activation?: number; exit?: number; withdrawal?: number } {
    const { head } = this.context.chain;
    const eligible = member.effectiveBalance >= head.constants.MIN_ACTIVATION_BALANCE ? head.epoch + 1 : Infinity;
    // Eligibility is finalized at the end of the epoch after.
    const queued = Math.max(head.epoch, Math.min(member.activationEligibilityEpoch, eligible) + 1);
    const soonest = computeActivationExitEpoch(head);
    const expectedExit =
      stake.exit && this.pooled.has(member.index) ? Math.max(soonest, head.exitChurn.earliestEpoch) : Infinity;
    const known = (epoch: number): number | undefined => (Number.isFinite(epoch) ? this.epochTime(epoch) : undefined);
    return {
      activation: known(Math.min(member.activationEpoch, queued + soonest - head.epoch)),
      exit: known(Math.min(member.exitEpoch, expectedExit)),
      withdrawal: member.exitEpoch <= head.epoch ? known(member.withdrawableEpoch) : undefined,
    };
  }

  private stepsOnChain(stake: Stake, member: Member): [Status, number][] {
    const added = this.slotTime(member.addedSlot);
    const isStolen =
      withdrawalAddressOf(stake) !== undefined && withdrawalAddressOf(stake) !== withdrawalAddressOf(member);
    if (isStolen) return [["DEPOSIT_FAILED", added]];

    const [slashed, exitSet] = [this.slotTime(member.slashedSlot), this.slotTime(member.exitSetSlot)];
    const [exit, withdrawable] = [this.epochTime(member.exitEpoch), this.epochTime(member.withdrawableEpoch)];
    const before = (time: number, limit: number): number => (time < limit ? time : Infinity);
    const isRequested = stake.exit !== undefined && (this.pooled.has(member.index) || Number.isFinite(exitSet));
    return [
      ["DEPOSITED", added],
      ["ACTIVE", this.epochTime(member.activationEpoch)],
      ["EXIT_INITIATED", isRequested ? (stake.exit?.at ?? Infinity) : Infinity],
      ["EXITING", before(exitSet, slashed)],
      ["SLASHING", before(slashed, exit)],
      ["EXITED", exit <= slashed ? exit : Infinity],
      ["SLASHED", Math.max(exit, slashed)],
      ["WITHDRAWABLE", withdrawable],
      ["WITHDRAWN", Math.max(withdrawable, this.epochTime(member.emptiedEpoch ?? Infinity))],
    ];
  }

  private slotTime(slot = Infinity): number {
    return timeAt(this.context.chain.config, slot);
  }

  private epochTime(epoch: number): number {
    return this.slotTime(epoch * this.context.chain.config.constants.SLOTS_PER_EPOCH);
  }
}
