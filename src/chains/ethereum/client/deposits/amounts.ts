import type { Hex } from "viem";
import { formatUnits } from "viem/utils";
import { networkOfFork } from "../../beacon/networks";
import { StakesimError } from "../../../../common/StakesimError";
import { type Deposit, GWEI_PER_ETH, type Problem, STANDARD_GWEI } from "./types";

/** In what the network stakes: 32 ETH on Ethereum is 1 GNO on Gnosis. */
export function formatStake(amountGwei: bigint, forkVersion?: Hex): string {
  const token = networkOfFork(forkVersion)?.token;
  return `${formatUnits((amountGwei * 10n ** 9n) / (token ? 32n : 1n), 18)} ${token ?? "ETH"}`;
}

export function refuseToken(forkVersion: Hex | undefined): void {
  const { name, token } = networkOfFork(forkVersion) ?? {};
  if (token === undefined) return;
  throw new StakesimError(`These deposits are for ${name}, which stakes ${token}, a token`, {
    details: "stakesim can check them, but builds and sends only ether. Use that network's own deposit page",
  });
}

export function checkAmount({ amountGwei, withdrawalCredentials }: Deposit, forkVersion?: Hex): Problem[] {
  const format = (gwei: bigint): string => formatStake(gwei, forkVersion);
  if (amountGwei < GWEI_PER_ETH) {
    const message = `${format(amountGwei)} is under the minimum of ${format(GWEI_PER_ETH)}; amounts are in gwei`;
    return [{ code: "amount_too_low", message }];
  }
  const isCompounding = withdrawalCredentials.startsWith("0x02");
  const most = isCompounding ? 2048n * GWEI_PER_ETH : STANDARD_GWEI;
  if (amountGwei <= most) return [];
  const limit = isCompounding ? `the maximum of ${format(most)}` : `${format(most)}, which needs 0x02 credentials`;
  return [{ code: "amount_too_high", message: `${format(amountGwei)} is over ${limit}` }];
}
