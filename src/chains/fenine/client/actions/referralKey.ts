import type { Hex } from "viem";
import { keccak256, stringToBytes } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";

/**
 * The key for a code, as the passport's `hashReferralCode` gives it. Letter case and spaces count.
 *
 * @example
 * await passport.useReferralKey(referralKey("WELCOME-2027"));
 */
export function referralKey(code: string): Hex {
  if (typeof code !== "string" || code === "") throw new StakesimError("A referral code must be text, and not empty");
  return keccak256(stringToBytes(code));
}
