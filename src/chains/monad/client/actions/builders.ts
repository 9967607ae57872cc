import { type Client, encodeFunctionData, formatEther, type Hex } from "viem";
import { monadStakingAbi as abi } from "../../../../generated/abi/monad";
import { checkPosition, checkValidatorId, isValidWithdrawalId, parseAmount } from "../checks";
import { MONAD_MIN_DELEGATION, MONAD_STAKING_CONTRACT_ADDRESS } from "../constants";
import type {
  AmountParameters,
  PositionParameters,
  ReferrerParameters,
  Transaction,
  WithdrawalParameters,
} from "../types";
import { buildReferrerTracking } from "./buildReferrerTracking";
import { getDelegator, getEpoch, getWithdrawalRequest } from "./queries";
import { claimableFrom } from "./withdrawals";

export type StakeParameters = { validatorId: number } & AmountParameters & ReferrerParameters;
export type UnstakeParameters = WithdrawalParameters & AmountParameters & ReferrerParameters;
export type WithdrawParameters = WithdrawalParameters & ReferrerParameters;
export type RewardsParameters = PositionParameters & ReferrerParameters;

const MINIMUM = `${formatEther(MONAD_MIN_DELEGATION)} MON`;

export function buildStakeTx({ validatorId, amount, referrer }: StakeParameters): Transaction {
  checkValidatorId(validatorId);
  const value = parseAmount(amount);
  if (value < MONAD_MIN_DELEGATION) throw new Error(`Amount must be at least ${MINIMUM}`);
  return transaction(
    encodeFunctionData({ abi, functionName: "delegate", args: [BigInt(validatorId)] }),
    referrer,
    value,
  );
}

export async function buildUnstakeTx(client: Client, parameters: UnstakeParameters): Promise<Transaction> {
  const { validatorId, withdrawalId, amount, referrer } = parameters;
  checkPosition(parameters);
  if (!isValidWithdrawalId(withdrawalId)) throw new Error(`Invalid withdrawal ID: ${withdrawalId}. Must be 0-255.`);
  if ((await getWithdrawalRequest(client, parameters)).withdrawalAmount > 0n) {
    throw new Error(`Withdrawal request ID ${withdrawalId} already exists for this validator`);
  }
  const wei = parseAmount(amount);
  const { stake } = await getDelegator(client, parameters);
  if (stake < wei) throw new Error(`Insufficient stake. Current: ${formatEther(stake)} MON, Requested: ${amount} MON`);
  return transaction(
    encodeFunctionData({ abi, functionName: "undelegate", args: [BigInt(validatorId), wei, withdrawalId] }),
    referrer,
  );
}

export async function buildWithdrawTx(client: Client, parameters: WithdrawParameters): Promise<Transaction> {
  const { validatorId, withdrawalId, referrer } = parameters;
  checkPosition(parameters);
  if (!isValidWithdrawalId(withdrawalId)) throw new Error(`Invalid withdrawal ID: ${withdrawalId}`);
  const request = await getWithdrawalRequest(client, parameters);
  if (request.withdrawalAmount === 0n) throw new Error(`No withdrawal request found for ID ${withdrawalId}`);
  const { epoch } = await getEpoch(client);
  if (epoch < claimableFrom(request)) {
    const message = `Withdrawal not ready. Current epoch: ${epoch}, Withdrawal epoch: ${request.withdrawEpoch}`;
    // The SDK has no message for this epoch, in which it builds a transaction that reverts.
    throw new Error(
      epoch === request.withdrawEpoch
        ? `${message}. It can be withdrawn from epoch ${claimableFrom(request)}.`
        : message,
    );
  }
  return transaction(
    encodeFunctionData({ abi, functionName: "withdraw", args: [BigInt(validatorId), withdrawalId] }),
    referrer,
  );
}

export async function buildCompoundTx(client: Client, parameters: RewardsParameters): Promise<Transaction> {
  const rewards = await checkRewards(client, parameters, "compound");
  if (rewards < MONAD_MIN_DELEGATION) {
    throw new Error(
      `Rewards of ${formatEther(rewards)} MON are too small to compound. The minimum is ${MINIMUM}; they can be claimed.`,
    );
  }
  return transaction(
    encodeFunctionData({ abi, functionName: "compound", args: [BigInt(parameters.validatorId)] }),
    parameters.referrer,
  );
}

export async function buildClaimRewardsTx(client: Client, parameters: RewardsParameters): Promise<Transaction> {
  await checkRewards(client, parameters, "claim");
  return transaction(
    encodeFunctionData({ abi, functionName: "claimRewards", args: [BigInt(parameters.validatorId)] }),
    parameters.referrer,
  );
}

async function checkRewards(client: Client, position: PositionParameters, verb: string): Promise<bigint> {
  checkPosition(position);
  const { unclaimedRewards } = await getDelegator(client, position);
  if (unclaimedRewards === 0n) throw new Error(`No rewards available to ${verb}`);
  return unclaimedRewards;
}

function transaction(data: Hex, referrer: Hex | undefined, value = 0n): Transaction {
  return { to: MONAD_STAKING_CONTRACT_ADDRESS, data, value, accessList: buildReferrerTracking(referrer) };
}
