import type { Address, Hex } from "viem";
import { StakesimError } from "../../../../common/StakesimError";
import { toBytesHex } from "../../../../common/toHex";
import { WARP_MESSENGER_ADDRESS } from "../constants";

const DELIMITER = "ff";
const KEY_DIGITS = 64;

/**
 * Returns the access list that brings signed messages to the Warp precompile. A contract names each message by its
 * index in this list.
 *
 * @example
 * const initiation = await parseInitiateReceipt({ ...vault, initiateTxHash });
 * const signedMessage = await collectPChainWarpSignatures({ ...vault, ...initiation });
 * await wallet.writeContract({
 *   address: vault.stakingVaultAddress,
 *   abi: StakingVaultABI,
 *   functionName: "completeValidatorRegistration",
 *   args: [0],
 *   accessList: warpAccessList([signedMessage]),
 * });
 */
export function warpAccessList(signedMessages: readonly Hex[]): { address: Address; storageKeys: Hex[] }[] {
  return signedMessages.map((message, index) => {
    const digits = toBytesHex(message, `Signed message ${index}`).slice(2) + DELIMITER;
    const keys = digits.match(new RegExp(`.{1,${KEY_DIGITS}}`, "g")) ?? [];
    return { address: WARP_MESSENGER_ADDRESS, storageKeys: keys.map((key): Hex => `0x${key.padEnd(KEY_DIGITS, "0")}`) };
  });
}

/** The errors are a node's. */
export function unpackPredicate(storageKeys: readonly Hex[]): Hex {
  const digits = storageKeys.map((key) => key.slice(2).toLowerCase().padStart(KEY_DIGITS, "0")).join("");
  let end = digits.length;
  while (end > 0 && digits.slice(end - 2, end) === "00") end -= 2;
  if (end === 0) throw new StakesimError("no delimiter found");
  if (digits.length - end >= KEY_DIGITS) throw new StakesimError("predicate included excess padding");
  if (digits.slice(end - 2, end) !== DELIMITER) throw new StakesimError("wrong delimiter");
  return `0x${digits.slice(0, end - 2)}`;
}
