import type { AccessList, Address, Hex, TransactionReceipt, Transport } from "viem";

/** This tells `MonadStaker` how to reach a node. Give either its URL or a viem transport. */
export type MonadNetworkConfig =
  { rpcUrl: string; transport?: undefined } | { rpcUrl?: undefined; transport: Transport };

/** The builders return this unsigned transaction, which a wallet or `MonadStaker.sign` takes. */
export interface Transaction {
  to: Address;
  data: Hex;
  /** The amount to send, in wei. */
  value: bigint;
  /** It carries the referrer, and has no effect on staking. */
  accessList?: AccessList;
}

/** This is one delegator's position with one validator. Amounts are in wei. */
export interface DelegatorInfo {
  /** The active stake. Only this can be undelegated. */
  stake: bigint;
  /** The validator's reward accumulator when this position was last settled. */
  accRewardPerToken: bigint;
  /** The rewards that can be claimed or compounded. */
  unclaimedRewards: bigint;
  /** Pending stake, which is active from `deltaEpoch`. */
  deltaStake: bigint;
  /** Pending stake, which is active from `nextDeltaEpoch`. */
  nextDeltaStake: bigint;
  deltaEpoch: bigint;
  nextDeltaEpoch: bigint;
}

/** This describes stake that has been undelegated but not yet withdrawn. */
export interface WithdrawalRequestInfo {
  /** The principal in wei, or 0 if there is no request. The pay-out adds what it earned while leaving. */
  withdrawalAmount: bigint;
  accRewardPerToken: bigint;
  /** The epoch in which the stake stops earning. It can be withdrawn one epoch later. */
  withdrawEpoch: bigint;
}

/** This is a withdrawal request together with its id and the time when it can be withdrawn. */
export interface OpenWithdrawal extends WithdrawalRequestInfo {
  withdrawalId: number;
  /** The first epoch in which it can be withdrawn. */
  claimableFromEpoch: bigint;
  /** Whether that epoch has come. */
  isClaimable: boolean;
}

/** This gives Monad's current epoch, and says whether the next epoch's validators have been chosen. */
export interface EpochInfo {
  epoch: bigint;
  /** It is true past the boundary block, when a change takes effect in two epochs instead of one. */
  inEpochDelayPeriod: boolean;
}

/** `MonadStaker.getTxStatus` returns this. The receipt is null when the status is "unknown". */
export interface MonadTxStatus {
  status: "success" | "failure" | "unknown";
  receipt: TransactionReceipt | null;
}

/** This is what `MonadStaker.sign` needs of a `Signer` from `@chorus-one/signer`. */
export interface Signer {
  sign(
    signerAddress: string,
    signerData: { message?: string; data?: unknown },
    options: { note?: string },
  ): Promise<{ sig: { r?: string; s?: string; v?: number } }>;
}

/** These name one delegator's position with one validator. */
export interface PositionParameters {
  validatorId: number;
  delegatorAddress: Address;
}

/** These name one withdrawal request. */
export interface WithdrawalParameters extends PositionParameters {
  /** A number from 0 to 255, which the delegator chooses. */
  withdrawalId: number;
}

export interface ReferrerParameters {
  /** A tag of 32 bytes that names the referrer. Default: Chorus One's, as in its SDK. */
  referrer?: Hex;
}

export interface AmountParameters {
  /** The amount in MON, as decimal text such as "1.5". */
  amount: string;
}
