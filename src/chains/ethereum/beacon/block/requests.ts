import type { Hex } from "viem";
import {
  computeConsolidationEpochAndUpdateChurn,
  computeExitEpochAndUpdateChurn,
  initiateValidatorExit,
  setExitEpoch,
} from "../churn";
import { refuseConsolidationRequest } from "../rules/consolidationRequest";
import { grantedAmount, reduction, refuseWithdrawalRequest } from "../rules/withdrawalRequest";
import { recordDrop } from "../state";
import type { ConsolidationRequest, DepositRequest, Member, State, WithdrawalRequest } from "../types";

export const G2_POINT_AT_INFINITY: Hex = `0xc0${"00".repeat(95)}`;

export function processDepositRequest(state: State, request: DepositRequest): void {
  const { pubkey, withdrawalCredentials, amount, signature, transactionHash } = request;
  state.pendingDeposits.push({ pubkey, withdrawalCredentials, amount, signature, transactionHash, slot: state.slot });
}

export function processWithdrawalRequest(state: State, request: WithdrawalRequest): void {
  const refusal = refuseWithdrawalRequest(state, request);
  if (refusal) return recordDrop(state, refusal, request);
  const validator = state.byPubkey.get(request.pubkey) as Member;
  if (request.amount === "0") return initiateValidatorExit(state, validator);

  const amount = grantedAmount(state, validator, Number(request.amount));
  const cut = reduction(state, validator, Number(request.amount), amount);
  if (cut) recordDrop(state, cut, request);
  state.pendingPartialWithdrawals.push({
    validatorIndex: validator.index,
    amount,
    withdrawableEpoch:
      computeExitEpochAndUpdateChurn(state, amount) + state.constants.MIN_VALIDATOR_WITHDRAWABILITY_DELAY,
    transactionHash: request.transactionHash,
  });
}

export function processConsolidationRequest(state: State, request: ConsolidationRequest): void {
  const refusal = refuseConsolidationRequest(state, request);
  if (refusal) return recordDrop(state, refusal, { ...request, pubkey: request.sourcePubkey });
  const source = state.byPubkey.get(request.sourcePubkey) as Member;
  const target = state.byPubkey.get(request.targetPubkey) as Member;
  if (source === target) return switchToCompoundingValidator(state, source);

  setExitEpoch(state, source, computeConsolidationEpochAndUpdateChurn(state, source.effectiveBalance));
  const { transactionHash } = request;
  state.pendingConsolidations.push({ sourceIndex: source.index, targetIndex: target.index, transactionHash });
}

function switchToCompoundingValidator(state: State, validator: Member): void {
  validator.withdrawalCredentials = `0x02${validator.withdrawalCredentials.slice(4)}`;
  const excess = validator.balance - state.constants.MIN_ACTIVATION_BALANCE;
  if (excess <= 0) return;
  validator.balance -= excess;
  const { pubkey, withdrawalCredentials } = validator;
  const signature = G2_POINT_AT_INFINITY;
  state.pendingDeposits.push({ pubkey, withdrawalCredentials, amount: String(excess), signature, slot: 0 });
}
