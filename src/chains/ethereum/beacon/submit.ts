import { adopt } from "./adopt";
import { processOperations } from "./block/operations";
import { slashValidator } from "./block/slashing";
import { addValidatorToRegistry, countActiveBalance, EMPTY_BLOCK, memberAt, validatorAt } from "./state";
import { shiftEpochs } from "./transition";
import type { BlockOperation, Operation, State } from "./types";

/** Everything from outside enters the state here, in its current slot. */
export function submit(state: State, operations: readonly Operation[]): void {
  for (const operation of operations) apply(state, operation);
  countActiveBalance(state);
  processOperations(state, false);
  state.sweptUnchanged = 0;
}

function apply(state: State, operation: Operation): void {
  switch (operation.kind) {
    case "deposit":
    case "withdrawal":
    case "consolidation":
      return enqueue(state, operation);
    case "exit":
    case "blsChange": {
      const { index } = validatorAt(state, operation.validatorIndex);
      // A node passes on only the first message for a validator.
      if (!state.pool[operation.kind].some(({ validatorIndex }) => validatorIndex === index)) enqueue(state, operation);
      return;
    }
    case "seat": {
      const { pubkey, withdrawalCredentials, amount, index = state.registrySize } = operation;
      if (state.byPubkey.has(pubkey) || memberAt(state, index)) return;
      const validator = addValidatorToRegistry(state, pubkey, withdrawalCredentials, amount, index);
      validator.activationEligibilityEpoch = validator.activationEpoch = state.epoch;
      return;
    }
    case "operate":
      state.operators.set(operation.pubkey, { ...state.operators.get(operation.pubkey), ...operation.operator });
      return;
    case "slash":
      return slashValidator(state, validatorAt(state, operation.validatorIndex));
    case "setOffline":
      validatorAt(state, operation.validatorIndex).isOffline = operation.isOffline;
      return;
    case "propose":
      state.nextProposal = { validatorIndex: validatorAt(state, operation.validatorIndex).index, tips: operation.tips };
      return;
    case "halt":
      state.block = EMPTY_BLOCK;
      return shiftEpochs(state, operation.epochs);
    default:
      return adopt(state, operation);
  }
}

function enqueue({ pool }: State, operation: BlockOperation): void {
  (pool[operation.kind] as BlockOperation[]).push(operation);
}
