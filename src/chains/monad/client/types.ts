import type { AccessList, Address, Hex, TransactionReceipt, Transport } from "viem";

/** Give one of the two. */
export type MonadNetworkConfig =
  { rpcUrl: string; transport?: undefined } | { rpcUrl?: undefined; transport: Transport };

export interface Transaction {
  to: Address;
  data: Hex;
  value: bigint;
  /** Carries the referrer and has no effect on staking. */
  accessList?: AccessList;
}

export interface DelegatorInfo {
  /** Active stake. Only this can be undelegated. */
  stake: bigint;
  accRewardPerToken: bigint;
  unclaimedRewards: bigint;
  /** Pending stake, active from `deltaEpoch`. */
  deltaStake: bigint;
  /** Pending stake, active from `nextDeltaEpoch`. */
  nextDeltaStake: bigint;
  deltaEpoch: bigint;
  nextDeltaEpoch: bigint;
}

export interface WithdrawalRequestInfo {
  /** The principal, or 0 if there is no request. The pay-out adds what it earned while leaving. */
  withdrawalAmount: bigint;
  accRewardPerToken: bigint;
  /** When the stake stops earning. It can be withdrawn one epoch later. */
  withdrawEpoch: bigint;
}

export interface OpenWithdrawal extends WithdrawalRequestInfo {
  withdrawalId: number;
  claimableFromEpoch: bigint;
  isClaimable: boolean;
}

export interface EpochInfo {
  epoch: bigint;
  /** Past the boundary block: a change made now takes effect in two epochs, not one. */
  inEpochDelayPeriod: boolean;
}

export interface MonadTxStatus {
  status: "success" | "failure" | "unknown";
  receipt: TransactionReceipt | null;
}

/** What `sign` needs of a `Signer` from `@chorus-one/signer`. */
export interface Signer {
  sign(
    signerAddress: string,
    signerData: { message?: string; data?: unknown },
    options: { note?: string },
  ): Promise<{ sig: { r?: string; s?: string; v?: number } }>;
}

export interface PositionParameters {
  validatorId: number;
  delegatorAddress: Address;
}

export interface WithdrawalParameters extends PositionParameters {
  /** From 0 to 255. */
  withdrawalId: number;
}

export interface ReferrerParameters {
  /** 32 bytes. Default: Chorus One's, as in its SDK. */
  referrer?: Hex;
}

export interface AmountParameters {
  /** In MON, as decimal text. */
  amount: string;
}
