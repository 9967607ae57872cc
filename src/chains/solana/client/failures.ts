import { STAKE_PROGRAM_ADDRESS } from "@solana-program/stake";
import type { FailedTransactionMetadata } from "litesvm";
import { StakesimError } from "../../../common/StakesimError";

/** The chain's refusal, as against a fault of ours. */
export class SolanaRefusal extends StakesimError {
  /** What a server answers with. */
  readonly statusCode = 400;
}

/** The Stake program's own errors. */
const STAKE_ERRORS: Record<string, string> = {
  1: "LockupInForce: the account's lockup has not ended",
  2: "AlreadyDeactivated: the stake has been undelegated already",
  3: "TooSoonToRedelegate: the stake must be inactive before it is delegated again",
  4: "InsufficientStake: the split is more than what is staked",
  5: "MergeTransientStake: an account is activating or deactivating",
  6: "MergeMismatch: the accounts differ in authorities, lockup, validator or state",
  12: "InsufficientDelegation: the minimum delegation is 1 SOL, beyond the account's rent and for each part of a split",
};

const STAKE_CAUSES: Record<string, string> = {
  InsufficientFunds: "only what is not staked can be taken, and an account must keep its rent or be emptied",
  IncorrectProgramId: "the validator's address is not a vote account",
  InvalidAccountData: "the stake account is not in a state for this, as when it was never delegated",
  InvalidArgument: "the accounts cannot be used so, as when both are the same",
  MissingRequiredSignature: "the account's authority has not signed",
};

const TRANSACTION_CAUSES: Record<string, string> = {
  AccountNotFound: "the fee payer has no SOL",
  InsufficientFundsForFee: "the fee payer cannot pay the fee",
  InsufficientFundsForRent: "an account would be left with some SOL, but less than its rent",
  InvalidAccountForFee: "the fee payer is not a wallet",
  SignatureFailure: "a signature is not its signer's",
};

/** @param programs Of the transaction's instructions. */
export function describeFailure(failure: FailedTransactionMetadata, programs: readonly string[]): string {
  // Only the text form has the errors' names.
  const error = /err: (.*?), meta:/.exec(failure.toString())?.[1] ?? "";
  const [, index, name = /^\w*/.exec(error)?.[0] ?? "", code] =
    /^InstructionError\((\d+), (\w+)(?:\((\d+)\))?/.exec(error) ?? [];
  const explained = (causes: Record<string, string>): string => (causes[name] ? `${name}: ${causes[name]}` : name);
  if (index === undefined) return explained(TRANSACTION_CAUSES);

  if (programs[Number(index)] === STAKE_PROGRAM_ADDRESS) {
    const cause =
      code === undefined ? explained(STAKE_CAUSES) : `${STAKE_ERRORS[code] ?? "an error"} (custom error ${code})`;
    return `The Stake program refused: ${cause}`;
  }
  const said = failure
    .meta()
    .logs()
    .findLast((line) => !line.startsWith("Program "));
  return `Program ${programs[Number(index)]} refused: ${said ?? name}${code === undefined ? "" : ` (custom error ${code})`}`;
}
