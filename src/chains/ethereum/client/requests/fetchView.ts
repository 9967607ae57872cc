import type { Hex } from "viem";
import type { Validator, View } from "../../beacon/types";
import { isRecord } from "../../../../common/isRecord";
import { StakesimError } from "../../../../common/StakesimError";
import { type Beacon, constantsIn, fetchValidators, HEAD, hexIn, listOf, numberIn } from "../beaconClient";

/** The stake of a larger registry is not added up. */
const MAX_VALIDATORS_SUMMED = 20_000;

export interface RemoteView extends View {
  pendingDeposits: readonly { pubkey: Hex; withdrawalCredentials: Hex; amount: string; signature: Hex }[];
  spec: Record<string, unknown>;
}

/** The head, with only these validators in it. Its total stake is taken as boundless. */
export async function fetchView(beacon: Beacon, pubkeys: readonly Hex[]): Promise<RemoteView> {
  const [spec, syncing] = await Promise.all([beacon("/eth/v1/config/spec"), beacon("/eth/v1/node/syncing")]);
  if (!isRecord(spec)) throw new StakesimError("The beacon node's answer holds no constants");
  if (isRecord(syncing) && syncing.is_syncing === true)
    throw new StakesimError("The beacon node is syncing, so its head is not the chain's");
  const constants = constantsIn(spec);

  let validators = await fetchValidators(beacon, pubkeys);
  let deposits: Record<string, unknown>[] = [];
  if (validators.length < new Set(pubkeys).size) {
    deposits = listOf(await beacon(`${HEAD}/pending_deposits`)).filter((row) => pubkeys.includes(hexIn(row, "pubkey")));
    // Again, as a deposit may have left the queue in between.
    validators = await fetchValidators(beacon, pubkeys);
  }
  return {
    spec,
    constants,
    epoch: Math.floor(numberIn(syncing, "head_slot") / constants.SLOTS_PER_EPOCH),
    byPubkey: new Map(validators.map((validator): [Hex, Validator] => [validator.pubkey, validator])),
    pendingDeposits: deposits.map((row) => ({
      pubkey: hexIn(row, "pubkey"),
      withdrawalCredentials: hexIn(row, "withdrawal_credentials"),
      amount: String(row.amount),
      signature: hexIn(row, "signature"),
    })),
    pendingPartialWithdrawals: listOf(await beacon(`${HEAD}/pending_partial_withdrawals`)).map((row) => ({
      validatorIndex: numberIn(row, "validator_index"),
      amount: numberIn(row, "amount"),
      withdrawableEpoch: numberIn(row, "withdrawable_epoch"),
    })),
    pendingConsolidations: listOf(await beacon(`${HEAD}/pending_consolidations`)),
    totalIncrements: Infinity,
  };
}

/** No route gives it, and mainnet's list of validators is hundreds of megabytes. */
export async function fetchTotalIncrements(beacon: Beacon, view: RemoteView): Promise<number | undefined> {
  const isOurs = "BACKGROUND_STAKE" in view.spec;
  if (!isOurs && (await fetchValidators(beacon, [String(MAX_VALIDATORS_SUMMED)])).length > 0) return undefined;
  const listed = listOf(await beacon(`${HEAD}/validators`, { statuses: ["active"] }));
  const { EFFECTIVE_BALANCE_INCREMENT: increment } = view.constants;
  return listed.reduce(
    (sum, { validator }) => sum + numberIn(validator, "effective_balance") / increment,
    isOurs ? Math.round(numberIn(view.spec, "BACKGROUND_STAKE") / increment) : 0,
  );
}
