import { formatUnits } from "viem/utils";
import { parseDecimal } from "../../../common/parseDecimal";
import { StakesimError } from "../../../common/StakesimError";
import { WEI_PER_USEI } from "./constants";

const USEI_DECIMALS = 6;
const DEC_ONE = 10n ** 18n;

/**
 * Converts SEI, as decimal text, to the usei that `undelegate` and `redelegate` take. It throws if the text has more
 * than six decimals.
 *
 * @example
 * parseUsei("1.5"); // 1_500_000n
 */
export function parseUsei(sei: string): bigint {
  return parseDecimal(sei, USEI_DECIMALS, "An amount of SEI");
}

/**
 * Converts SEI, as decimal text, to a value in wei that `delegate` accepts. It throws if the text has more than six
 * decimals.
 *
 * @example
 * parseSei("1.5"); // 1_500_000_000_000_000_000n
 */
export function parseSei(sei: string): bigint {
  return useiToWei(parseUsei(sei));
}

/**
 * Converts usei to SEI, as decimal text.
 *
 * @example
 * formatUsei(1_500_000n); // "1.5"
 */
export function formatUsei(usei: bigint): string {
  return formatUnits(usei, USEI_DECIMALS);
}

/**
 * Converts usei to wei.
 *
 * @example
 * useiToWei(1n); // 1_000_000_000_000n
 */
export function useiToWei(usei: bigint): bigint {
  return usei * WEI_PER_USEI;
}

/**
 * Converts wei to usei. Like the chain, it throws on a remainder rather than dropping it.
 *
 * @example
 * weiToUsei(10n ** 18n); // 1_000_000n
 */
export function weiToUsei(wei: bigint): bigint {
  const remainder = wei % WEI_PER_USEI;
  if (remainder !== 0n)
    throw new StakesimError(`${wei} wei has a remainder of ${remainder} wei`, {
      details: "Sei takes multiples of 1e12",
    });
  return wei / WEI_PER_USEI;
}

/**
 * Converts a coin's `amount` in the precompile's `rewards()`, which is usei times 1e18, to the usei that a withdrawal
 * pays. The fraction is lost.
 *
 * @example
 * rewardToUsei(2_900_000_000_000_000_000n); // 2n
 */
export function rewardToUsei(amount: bigint): bigint {
  return amount / DEC_ONE;
}
