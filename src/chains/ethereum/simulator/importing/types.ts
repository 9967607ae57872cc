import type { Hex } from "viem";
import type { Constants } from "../../beacon/constants";
import type {
  PendingConsolidation,
  PendingDeposit,
  PendingPartialWithdrawal,
  StoredValidator,
} from "../../beacon/types";

/** Which chain a beacon node is on. */
export interface Origin {
  genesisTime: number;
  genesisValidatorsRoot: Hex;
  forkVersion: Hex;
  constants: Constants;
  electraEpoch: number;
}

/** With the count and the gwei of all that stand before it in the real queue. */
export interface QueuedDeposit extends PendingDeposit {
  position: number;
  amountAhead: number;
}

export interface Queues {
  deposits: QueuedDeposit[];
  partialWithdrawals: PendingPartialWithdrawal[];
  consolidations: PendingConsolidation[];
}

/** What one state of another chain holds about some validators, in that chain's epochs. It is plain JSON. */
export interface Excerpt extends Queues {
  origin: Origin;
  slot: number;
  /** In the order of their indices. */
  validators: StoredValidator[];
  /** The indices of those that only a consolidation brought in. */
  unasked: number[];
  /** No validator of that state has this index or a higher one, and no deposit in its queue can get one. */
  freeIndex: number;
}
