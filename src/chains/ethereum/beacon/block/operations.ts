import { initiateValidatorExit } from "../churn";
import { refuseBlsChange, refuseVoluntaryExit } from "../rules/signedMessages";
import { copyOperations, isEmpty, recordDrop, validatorAt } from "../state";
import type { BlsChange, State, VoluntaryExit } from "../types";
import { executionCredentials } from "../validators";
import { processConsolidationRequest, processDepositRequest, processWithdrawalRequest } from "./requests";

/**
 * Moves what fits from the pool into the current block. A dev node mines many blocks in one slot, so their requests
 * join a block that has begun. Signed messages wait for a new one.
 */
export function processOperations(state: State, isNewBlock: boolean): void {
  if (isEmpty(state.pool)) return;
  const { pool, constants } = state;
  const operations = copyOperations(state.block.operations);
  const include = <T>(waiting: T[], included: T[], limit: number, process: (state: State, item: T) => void): void => {
    for (const item of waiting.splice(0, limit - included.length)) {
      included.push(item);
      process(state, item);
    }
  };

  if (isNewBlock) {
    include(pool.exit, operations.exit, constants.MAX_VOLUNTARY_EXITS, processVoluntaryExit);
    include(pool.blsChange, operations.blsChange, constants.MAX_BLS_TO_EXECUTION_CHANGES, processBlsToExecutionChange);
  }
  include(pool.deposit, operations.deposit, constants.MAX_DEPOSIT_REQUESTS_PER_PAYLOAD, processDepositRequest);
  include(
    pool.withdrawal,
    operations.withdrawal,
    constants.MAX_WITHDRAWAL_REQUESTS_PER_PAYLOAD,
    processWithdrawalRequest,
  );
  include(
    pool.consolidation,
    operations.consolidation,
    constants.MAX_CONSOLIDATION_REQUESTS_PER_PAYLOAD,
    processConsolidationRequest,
  );
  state.block = { ...state.block, operations };
  state.sweptUnchanged = 0;
}

/** A block with an invalid exit would be invalid itself, so one that has gone stale in the pool is left out. */
export function pruneExits(state: State): void {
  state.pool.exit = state.pool.exit.filter(({ validatorIndex, epoch }) => {
    const validator = validatorAt(state, validatorIndex);
    const refusal = refuseVoluntaryExit(state, validator, epoch);
    if (refusal) recordDrop(state, refusal, { kind: "exit", pubkey: validator.pubkey });
    return refusal === undefined;
  });
}

function processVoluntaryExit(state: State, { validatorIndex }: VoluntaryExit): void {
  initiateValidatorExit(state, validatorAt(state, validatorIndex));
}

function processBlsToExecutionChange(state: State, change: BlsChange): void {
  const validator = validatorAt(state, change.validatorIndex);
  const refusal = refuseBlsChange(validator, change);
  if (refusal) recordDrop(state, refusal, { kind: "blsChange", pubkey: validator.pubkey });
  else validator.withdrawalCredentials = executionCredentials(change.toExecutionAddress);
}
