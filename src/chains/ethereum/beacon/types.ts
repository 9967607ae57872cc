import type { Address, Hex } from "viem";
import type { Config } from "./config";
import type { Constants } from "./constants";
import type { DropCode } from "./rules/Refusal";

// Amounts are in gwei, and hex is in lower case. An amount that a user chose is text, as it may be any 64 bits.

/** What the Beacon API shows of a validator. */
export interface Validator {
  index: number;
  pubkey: Hex;
  withdrawalCredentials: Hex;
  balance: number;
  effectiveBalance: number;
  slashed: boolean;
  activationEligibilityEpoch: number;
  activationEpoch: number;
  exitEpoch: number;
  withdrawableEpoch: number;
}

export interface Member extends Validator {
  isOffline: boolean;
  attestedLastEpoch: boolean;
  inactivityScore: number;
  /** Running totals, so that the figure for any period is a difference. `rewards` is net of penalties. */
  rewards: number;
  withdrawn: number;
  tips: number;
  /** When it entered the registry, had its exit set, was slashed, and was left with no effective balance. */
  addedSlot: number;
  exitSetSlot: number | undefined;
  slashedSlot: number | undefined;
  emptiedEpoch: number | undefined;
}

interface FromTransaction {
  transactionHash?: Hex;
}

export interface DepositRequest extends FromTransaction {
  kind: "deposit";
  pubkey: Hex;
  withdrawalCredentials: Hex;
  amount: string;
  signature: Hex;
  index: string;
}

export interface WithdrawalRequest extends FromTransaction {
  kind: "withdrawal";
  source: Address;
  pubkey: Hex;
  /** "0" asks for a full exit. */
  amount: string;
}

export interface ConsolidationRequest extends FromTransaction {
  kind: "consolidation";
  source: Address;
  sourcePubkey: Hex;
  targetPubkey: Hex;
}

/** Its signature is checked on the way into the pool, as is a BLS change's. */
export interface VoluntaryExit {
  kind: "exit";
  epoch: number;
  validatorIndex: number;
  signature: Hex;
}

export interface BlsChange {
  kind: "blsChange";
  validatorIndex: number;
  fromBlsPubkey: Hex;
  toExecutionAddress: Address;
  signature: Hex;
}

export type BlockOperation = VoluntaryExit | BlsChange | DepositRequest | WithdrawalRequest | ConsolidationRequest;

export type Operations = { [kind in BlockOperation["kind"]]: Extract<BlockOperation, { kind: kind }>[] };

/** What a validator's operator knows and has chosen. */
interface Operator {
  keyIndex?: number;
  feeRecipient?: Address;
}

/** What operators, attackers and chance do on a real network. */
type Intervention =
  | { kind: "seat"; pubkey: Hex; withdrawalCredentials: Hex; amount: number; index?: number }
  | { kind: "operate"; pubkey: Hex; operator: Operator }
  | { kind: "slash"; validatorIndex: number }
  | { kind: "setOffline"; validatorIndex: number; isOffline: boolean }
  | { kind: "propose"; validatorIndex: number; tips: number }
  | { kind: "halt"; epochs: number };

export type EpochField = "activationEligibilityEpoch" | "activationEpoch" | "exitEpoch" | "withdrawableEpoch";

/** JSON has no Infinity, so an epoch that is not set is null. */
export type StoredValidator = Omit<Validator, EpochField> & Record<EpochField, number | null>;

/** The steps of an import from another beacon chain. Their epochs are ours. */
export type Adoption =
  | { kind: "renumber"; epochs: number }
  | { kind: "adoptValidator"; validator: StoredValidator }
  | { kind: "adoptDeposit"; deposit: PendingDeposit }
  | { kind: "adoptPartialWithdrawal"; withdrawal: PendingPartialWithdrawal }
  | { kind: "adoptConsolidation"; consolidation: PendingConsolidation }
  | { kind: "adoptBounds"; registrySize: number; exitEpoch: number; consolidationEpoch: number };

export type Operation = BlockOperation | Intervention | Adoption;

export interface PendingDeposit extends Omit<DepositRequest, "kind" | "index"> {
  slot: number;
  /** Of an imported one: when those that stood before it will have gone, and what it was signed for. */
  earliestEpoch?: number;
  forkVersion?: Hex;
}

export interface PendingPartialWithdrawal extends FromTransaction {
  validatorIndex: number;
  amount: number;
  withdrawableEpoch: number;
}

export interface PendingConsolidation extends FromTransaction {
  sourceIndex: number;
  targetIndex: number;
}

export interface Withdrawal {
  index: number;
  validatorIndex: number;
  address: Address;
  amount: number;
}

export interface Block {
  /** None for a validator of the background stake. */
  proposerIndex?: number;
  tips?: { address: Address; amount: number };
  withdrawals: readonly Withdrawal[];
  operations?: Operations;
}

/**
 * This records a deposit, a request or a signed message that the beacon chain ignored, wholly or in part, and says why.
 */
export interface Dropped extends FromTransaction {
  kind: BlockOperation["kind"];
  code: DropCode;
  reason: string;
  pubkey: Hex;
  slot: number;
  epoch: number;
}

/** As much of a state as the rules for requests read. A Beacon API can supply it too. */
export interface View {
  constants: Constants;
  epoch: number;
  byPubkey: ReadonlyMap<Hex, Validator>;
  pendingDeposits: readonly { pubkey: Hex }[];
  pendingPartialWithdrawals: readonly PendingPartialWithdrawal[];
  pendingConsolidations: readonly unknown[];
  /** Active effective balance, with the background's, in units of EFFECTIVE_BALANCE_INCREMENT. */
  totalIncrements: number;
}

export interface Churn {
  earliestEpoch: number;
  balanceToConsume: number;
}

export interface Finality {
  /** Bit 0 is the latest epoch that has ended. */
  justificationBits: number;
  previousJustifiedEpoch: number;
  currentJustifiedEpoch: number;
  finalizedEpoch: number;
}

/** Only validators and the lists themselves change in place, so a copy can share the rest. */
export interface State extends View {
  config: Config;
  slot: number;
  block: Block;
  /** What waits for room in a block. */
  pool: Operations;
  finality: Finality;

  /** In the order of their indices, which may have gaps. So a position in it is not an index: see `memberAt`. */
  validators: Member[];
  /** The next validator's index. The gaps below it are validators of the background. */
  registrySize: number;
  byPubkey: Map<Hex, Member>;
  listedIncrements: number;
  baseRewardPerIncrement: number;
  operators: Map<Hex, Operator>;

  pendingDeposits: PendingDeposit[];
  pendingPartialWithdrawals: PendingPartialWithdrawal[];
  pendingConsolidations: PendingConsolidation[];
  depositBalanceToConsume: number;
  exitChurn: Churn;
  consolidationChurn: Churn;
  slashings: { epoch: number; amount: number }[];

  nextWithdrawalIndex: number;
  nextWithdrawalValidatorIndex: number;
  /** How many validators the sweep has passed since anything that could make a payment due. */
  sweptUnchanged: number;

  /** The listed validators' seats. */
  syncCommittee: readonly number[];
  nextProposal: { validatorIndex: number; tips: number } | undefined;
  dropped: Dropped[];
}
