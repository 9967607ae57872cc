import type { Address, Hex } from "viem";
import { getAddress } from "viem/utils";
import { timeAt } from "../beacon/config";
import type { Member, State, Withdrawal } from "../beacon/types";
import { statusOf, type ValidatorStatus, withdrawalAddressOf } from "../beacon/validators";

/** An epoch that is not set yet is null. */
export interface BeaconValidator {
  index: number;
  pubkey: Hex;
  status: ValidatorStatus;
  withdrawalCredentials: Hex;
  withdrawalAddress: Address | null;
  balanceGwei: bigint;
  effectiveBalanceGwei: bigint;
  slashed: boolean;
  online: boolean;
  activationEligibilityEpoch: number | null;
  activationEpoch: number | null;
  exitEpoch: number | null;
  withdrawableEpoch: number | null;
  /** So far, less penalties. */
  rewardsGwei: bigint;
  withdrawnGwei: bigint;
  tipsGwei: bigint;
}

export interface BeaconClock {
  slot: number;
  epoch: number;
  finalizedEpoch: number;
  /** When this slot began, in seconds. */
  timestamp: number;
  genesisTime: number;
}

export interface BeaconWithdrawal {
  index: number;
  slot: number;
  address: Address;
  amountGwei: bigint;
}

export interface BeaconQueues {
  deposits: { pubkey: Hex; amountGwei: bigint; slot: number }[];
  partialWithdrawals: { validatorIndex: number; amountGwei: bigint; withdrawableEpoch: number }[];
  consolidations: { sourceIndex: number; targetIndex: number }[];
}

export function viewValidator({ epoch }: State, validator: Member): BeaconValidator {
  const { index, pubkey, withdrawalCredentials, slashed } = validator;
  const address = withdrawalAddressOf(validator);
  const ifSet = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    index,
    pubkey,
    status: statusOf(validator, epoch),
    withdrawalCredentials,
    withdrawalAddress: address === undefined ? null : getAddress(address),
    balanceGwei: BigInt(validator.balance),
    effectiveBalanceGwei: BigInt(validator.effectiveBalance),
    slashed,
    online: !validator.isOffline,
    activationEligibilityEpoch: ifSet(validator.activationEligibilityEpoch),
    activationEpoch: ifSet(validator.activationEpoch),
    exitEpoch: ifSet(validator.exitEpoch),
    withdrawableEpoch: ifSet(validator.withdrawableEpoch),
    rewardsGwei: BigInt(validator.rewards),
    withdrawnGwei: BigInt(validator.withdrawn),
    tipsGwei: BigInt(validator.tips),
  };
}

export function viewClock({ slot, epoch, finality, config }: State): BeaconClock {
  const { finalizedEpoch } = finality;
  return { slot, epoch, finalizedEpoch, timestamp: timeAt(config, slot), genesisTime: config.genesisTime };
}

export function viewWithdrawal({ slot }: State, { index, address, amount }: Withdrawal): BeaconWithdrawal {
  return { index, slot, address: getAddress(address), amountGwei: BigInt(amount) };
}

export function viewQueues(state: State): BeaconQueues {
  return {
    deposits: state.pendingDeposits.map(({ pubkey, amount, slot }) => ({ pubkey, amountGwei: BigInt(amount), slot })),
    partialWithdrawals: state.pendingPartialWithdrawals.map(({ validatorIndex, amount, withdrawableEpoch }) => ({
      validatorIndex,
      amountGwei: BigInt(amount),
      withdrawableEpoch,
    })),
    consolidations: state.pendingConsolidations.map(({ sourceIndex, targetIndex }) => ({ sourceIndex, targetIndex })),
  };
}
