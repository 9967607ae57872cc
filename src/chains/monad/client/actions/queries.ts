import type { Client } from "viem";
import type {
  DelegatorInfo,
  EpochInfo,
  PositionParameters,
  WithdrawalParameters,
  WithdrawalRequestInfo,
} from "../types";
import { read } from "./read";

export async function getEpoch(client: Client, blockNumber?: bigint): Promise<EpochInfo> {
  const [epoch, inEpochDelayPeriod] = await read(client, "getEpoch", [], blockNumber);
  return { epoch, inEpochDelayPeriod };
}

export async function getDelegator(
  client: Client,
  { validatorId, delegatorAddress }: PositionParameters,
): Promise<DelegatorInfo> {
  const position = await read(client, "getDelegator", [BigInt(validatorId), delegatorAddress]);
  const [stake, accRewardPerToken, unclaimedRewards, deltaStake, nextDeltaStake, deltaEpoch, nextDeltaEpoch] = position;
  return { stake, accRewardPerToken, unclaimedRewards, deltaStake, nextDeltaStake, deltaEpoch, nextDeltaEpoch };
}

export async function getWithdrawalRequest(
  client: Client,
  { validatorId, delegatorAddress, withdrawalId }: WithdrawalParameters,
  blockNumber?: bigint,
): Promise<WithdrawalRequestInfo> {
  const request = await read(
    client,
    "getWithdrawalRequest",
    [BigInt(validatorId), delegatorAddress, withdrawalId],
    blockNumber,
  );
  const [withdrawalAmount, accRewardPerToken, withdrawEpoch] = request;
  return { withdrawalAmount, accRewardPerToken, withdrawEpoch };
}
