import type { Hex } from "viem";
import { readContract } from "viem/actions";
import { StakesimError } from "../../../../common/StakesimError";
import { validatorManagerAbi } from "../../../../generated/abi/avalanche";
import { resolveL1 } from "../contracts/resolveFromVault";
import { aggregateSignatures, statement } from "../services/aggregateSignatures";
import { findValidator } from "../services/pChain";
import type { StepParameters } from "../types";

const COMPLETED = 4;

/**
 * Returns the P-Chain's signed statement of a validator's weight, which completes a delegation's registration or
 * removal. Validators sign only the latest update, which also answers those before it.
 *
 * It returns undefined if the validator's removal is complete, as no message is needed then. It throws if the validator
 * has left the P-Chain and its removal is not complete. `collectDelegatorPChainSignatures` and
 * `collectDelegatorRemovalWarpSignatures` are the same function.
 *
 * @example
 * const initiation = await parseDelegatorReceipt({ ...vault, initiateTxHash });
 * const signedMessage = await collectDelegatorPChainSignatures({ ...vault, ...initiation });
 */
export async function acknowledgeWeight(parameters: StepParameters): Promise<Hex | undefined> {
  const { publicClient, validationID } = parameters;
  const { subnetID, signingSubnetID, validatorManagerAddress: address } = await resolveL1(parameters);
  const listed = await findValidator(parameters, subnetID, validationID);
  if (listed === undefined) {
    const { status } = await readContract(publicClient, {
      address,
      abi: validatorManagerAbi,
      functionName: "getValidator",
      args: [validationID],
    });
    if (status === COMPLETED) return undefined;
    throw new StakesimError("The validator has left the P-Chain", {
      details: "Complete its removal, then run this again",
    });
  }
  const [nonce, weight] = [BigInt(listed.minNonce) - 1n, BigInt(listed.weight)];
  if (nonce < 0n) throw new StakesimError("The P-Chain has had no weight update for the validator");
  const message = statement(parameters, { type: "L1ValidatorWeight", validationID, nonce, weight });
  return aggregateSignatures({ ...parameters, message, signingSubnetID });
}
