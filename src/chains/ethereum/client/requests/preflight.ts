import type { Address, Hex } from "viem";
import { refuseConsolidationRequest } from "../../beacon/rules/consolidationRequest";
import { unknownKey } from "../../beacon/rules/conditions";
import { ignoredCredentials, refuseFirstDeposit } from "../../beacon/rules/deposit";
import { isPartly, type Refusal } from "../../beacon/rules/Refusal";
import { refuseVoluntaryExit } from "../../beacon/rules/signedMessages";
import { grantedAmount, reduction, refuseWithdrawalRequest } from "../../beacon/rules/withdrawalRequest";
import type { Validator } from "../../beacon/types";
import { check, type Rule } from "../../../../common/checkFields";
import { show, StakesimError } from "../../../../common/StakesimError";
import { toAddress } from "../../../../common/toAddress";
import { toHex, toPubkey } from "../../../../common/toHex";
import { type Beacon, beaconAt, hexIn } from "../beaconClient";
import { fetchTotalIncrements, fetchView } from "./fetchView";

/**
 * This describes what you ask `preflight` about. `from` is the account or the contract that calls the request contract.
 */
export type PreflightRequest =
  | { kind: "exit"; from: string; pubkey: string }
  | { kind: "partialWithdrawal"; from: string; pubkey: string; amountGwei: bigint }
  | {
      kind: "consolidation";
      from: string;
      sourcePubkey: string;
      targetPubkey: string;
      /** The network's active stake, for a network whose registry is too large to add up. */
      totalStakeGwei?: bigint;
    }
  | { kind: "voluntaryExit"; pubkey: string }
  | { kind: "deposit"; pubkey: string; withdrawalCredentials: string; amountGwei: bigint; signature: string };

/** `preflight` returns this verdict. */
export interface Preflight {
  /** Whether consensus would carry it out as asked. */
  ok: boolean;
  /** It has the code and the sentence that the simulator's `dropped()` would give. */
  problem?: Refusal;
  /** Whether it would still be carried out, for less or for other credentials. */
  isPartly?: boolean;
  /** A rule that could not be checked. */
  unchecked?: "no_consolidation_churn";
}

export const POSITIVE_GWEI: Rule = {
  expected: "a bigint from 1 to 2^64 - 1",
  accepts: (value) => typeof value === "bigint" && value > 0n && value < 2n ** 64n,
};

/**
 * Tells whether the beacon chain would carry out a request, by applying the simulator's rules to the head of any beacon
 * node. It cannot see requests that are still on their way there. It sends nothing, and throws if the request is
 * malformed or the node cannot be asked.
 *
 * @example
 * const { ok, problem } = await preflight(beaconUrl, { kind: "exit", from: address, pubkey });
 * if (!ok) console.log(problem?.reason);
 */
export async function preflight(beaconUrl: string, request: PreflightRequest): Promise<Preflight> {
  const { problem, unchecked } = await judge(beaconAt(beaconUrl), request);
  return { ok: !problem, ...(problem && { problem, isPartly: isPartly(problem) }), ...(unchecked && { unchecked }) };
}

async function judge(beacon: Beacon, request: PreflightRequest): Promise<Pick<Preflight, "problem" | "unchecked">> {
  switch (request.kind) {
    case "exit":
      return { problem: await judgeWithdrawal(beacon, request, 0n) };
    case "partialWithdrawal":
      check("amountGwei", request.amountGwei, POSITIVE_GWEI);
      return { problem: await judgeWithdrawal(beacon, request, request.amountGwei) };
    case "consolidation":
      return judgeConsolidation(beacon, request);
    case "voluntaryExit": {
      const pubkey = toPubkey(request.pubkey, "pubkey");
      const view = await fetchView(beacon, [pubkey]);
      const validator = view.byPubkey.get(pubkey);
      return { problem: validator ? refuseVoluntaryExit(view, validator, 0) : unknownKey(view, pubkey) };
    }
    case "deposit":
      return { problem: await judgeDeposit(beacon, request) };
    default:
      throw new StakesimError(`There is no kind of request called ${show((request as { kind: unknown }).kind)}`);
  }
}

async function judgeWithdrawal(
  beacon: Beacon,
  request: { from: string; pubkey: string },
  amountGwei: bigint,
): Promise<Refusal | undefined> {
  const [source, pubkey, asked] = [sourceOf(request), toPubkey(request.pubkey, "pubkey"), Number(amountGwei)];
  const view = await fetchView(beacon, [pubkey]);
  const refusal = refuseWithdrawalRequest(view, { source, pubkey, amount: String(amountGwei) });
  if (refusal || asked === 0) return refusal;
  const validator = view.byPubkey.get(pubkey) as Validator;
  return reduction(view, validator, asked, grantedAmount(view, validator, asked));
}

async function judgeConsolidation(
  beacon: Beacon,
  request: Extract<PreflightRequest, { kind: "consolidation" }>,
): Promise<Pick<Preflight, "problem" | "unchecked">> {
  const keys = {
    sourcePubkey: toPubkey(request.sourcePubkey, "sourcePubkey"),
    targetPubkey: toPubkey(request.targetPubkey, "targetPubkey"),
  };
  const source = sourceOf(request);
  const view = await fetchView(beacon, Object.values(keys));
  const { totalStakeGwei = keys.sourcePubkey === keys.targetPubkey ? 0n : undefined } = request;
  const total =
    totalStakeGwei === undefined
      ? await fetchTotalIncrements(beacon, view)
      : Number(BigInt(totalStakeGwei) / BigInt(view.constants.EFFECTIVE_BALANCE_INCREMENT));
  const problem = refuseConsolidationRequest({ ...view, totalIncrements: total ?? Infinity }, { source, ...keys });
  return { problem, unchecked: total === undefined ? "no_consolidation_churn" : undefined };
}

async function judgeDeposit(
  beacon: Beacon,
  request: Extract<PreflightRequest, { kind: "deposit" }>,
): Promise<Refusal | undefined> {
  check("amountGwei", request.amountGwei, POSITIVE_GWEI);
  const deposit = {
    pubkey: toPubkey(request.pubkey, "pubkey"),
    withdrawalCredentials: toHex(request.withdrawalCredentials, 32, "withdrawalCredentials"),
    signature: toHex(request.signature, 96, "signature"),
    amount: String(request.amountGwei),
  };
  const fork: Hex = hexIn(await beacon("/eth/v1/beacon/genesis"), "genesis_fork_version");
  const { byPubkey, pendingDeposits } = await fetchView(beacon, [deposit.pubkey]);
  const owner = byPubkey.get(deposit.pubkey) ?? pendingDeposits.find((earlier) => !refuseFirstDeposit(earlier, fork));
  return owner ? ignoredCredentials(owner, deposit) : refuseFirstDeposit(deposit, fork);
}

function sourceOf({ from }: { from: string }): Address {
  return toAddress(from, "from").toLowerCase() as Address;
}
