import type { Hex } from "viem";
import { keccak256, stringToBytes } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";

/**
 * Returns the key for a referral code, as the passport's `hashReferralCode` does. Letter case and spaces count. It
 * throws if the code is empty.
 *
 * @example
 * await wallet.writeContract({
 *   address: NFT_PASSPORT_ADDRESS,
 *   abi: NFT_PASSPORT_ABI,
 *   functionName: "useReferralKey",
 *   args: [referralKey("SPRING")],
 * });
 */
export function referralKey(code: string): Hex {
  if (typeof code !== "string" || code === "") throw new StakesimError("A referral code must be text, and not empty");
  return keccak256(stringToBytes(code));
}
