import type { Address, Client, Hex } from "viem";
import { getBlockNumber, readContract } from "viem/actions";
import { messageOf } from "../../../../common/StakesimError";
import { passportAt, type PassportParameter } from "../passport";

/** This code says why a delegator cannot use a referral key. */
export type KeyProblem =
  "paused" | "unknown" | "used-up" | "revoked" | "expired" | "own-key" | "already-admitted" | "already-used";

/** `checkKey` returns either the validator that the key admits to, or a problem with a message for people. */
export type KeyCheck = { usable: true; validator: Address } | { usable: false; problem: KeyProblem; message: string };

/**
 * Tells whether `delegator` could use a referral key in the next block, and if not, gives the first reason why. It
 * sends nothing. An unusable key is a result, so it throws only if the node cannot be asked.
 *
 * @example
 * const result = await checkKey(client, { key: referralKey("SPRING"), delegator: address });
 * console.log(result.usable ? `It admits you to ${result.validator}` : result.message);
 */
export async function checkKey(
  client: Client,
  parameters: { key: Hex; delegator: Address } & PassportParameter,
): Promise<KeyCheck> {
  const { key, delegator } = parameters;
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 });
  const passport = { ...passportAt(parameters), blockNumber };
  const refuse = (problem: KeyProblem, message: string): KeyCheck => ({ usable: false, problem, message });

  const [validator, isActive, , usageCount, maxUsage, , expiresAt] = await readContract(client, {
    ...passport,
    functionName: "getKeyInfo",
    args: [key],
  });
  if (await readContract(client, { ...passport, functionName: "paused" }).catch(noSuchGetter))
    return refuse("paused", "The passport is paused.");
  if (BigInt(validator) === 0n) return refuse("unknown", "No such key. Letter case and spaces in a code count.");
  if (maxUsage !== 0n && usageCount >= maxUsage)
    return refuse("used-up", `The key has been used ${usageCount} of ${maxUsage} times.`);
  if (!isActive) return refuse("revoked", `${validator} has revoked the key.`);
  if (expiresAt !== 0n && blockNumber >= expiresAt) return refuse("expired", `The key's last block was ${expiresAt}.`);
  if (BigInt(validator) === BigInt(delegator)) return refuse("own-key", "A validator cannot use its own key.");
  if (await readContract(client, { ...passport, functionName: "isWhitelisted", args: [delegator, validator] })) {
    return refuse("already-admitted", `${validator} has already admitted ${delegator}.`);
  }
  if (
    await readContract(client, { ...passport, functionName: "hasUsedKey", args: [delegator, key] }).catch(noSuchGetter)
  ) {
    return refuse("already-used", `${delegator} has used this key before, and needs a new one to come back.`);
  }
  return { usable: true, validator };
}

/** Fenine's own passport publishes fewer getters than ours. A node that fails is not one that says no. */
function noSuchGetter(error: unknown): false {
  if (/execution reverted|transaction reverted|returned no data/i.test(messageOf(error))) return false;
  throw error;
}
