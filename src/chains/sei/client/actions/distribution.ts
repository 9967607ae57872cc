import type { Address, Client, Hex } from "viem";
import { readContract } from "viem/actions";
import { type Wallet, write } from "../../../../common/write";
import { seiDistributionAbi as abi } from "../../../../generated/abi/sei";
import { checkValidatorAddress } from "../bech32";
import { SEI_DISTRIBUTION_ADDRESS as address } from "../constants";
import type { GasParameter } from "../types";
import { rewardToUsei } from "../units";

/**
 * What withdrawing would pay now, for each validator that the delegator has stake with.
 *
 * @example
 * const [{ validator, amountUsei }] = await getRewards(client, { delegator });
 */
export async function getRewards(
  client: Client,
  { delegator }: { delegator: Address },
): Promise<{ validator: string; amountUsei: bigint }[]> {
  const { rewards } = await readContract(client, { address, abi, functionName: "rewards", args: [delegator] });
  return rewards.map(({ validator_address, coins }) => ({
    validator: validator_address,
    amountUsei: rewardToUsei(coins.find(({ denom }) => denom === "usei")?.amount ?? 0n),
  }));
}

/**
 * It fails as a whole if there is no stake with one of the validators.
 *
 * @example
 * await withdrawRewards(wallet, { validators: ["seivaloper1…"] });
 */
export async function withdrawRewards(
  wallet: Wallet,
  { validators, gas }: { validators: readonly string[] } & GasParameter,
): Promise<Hex> {
  const args = [validators.map(checkValidatorAddress)];
  return write(wallet, { address, abi, functionName: "withdrawMultipleDelegationRewards", args, gas });
}

/**
 * @example
 * await withdrawCommission(operatorWallet);
 */
export function withdrawCommission(wallet: Wallet, { gas }: GasParameter = {}): Promise<Hex> {
  return write(wallet, { address, abi, functionName: "withdrawValidatorCommission", args: [], gas });
}

/**
 * Redirects rewards and commission, but not unbonded stake. The address must be associated.
 *
 * @example
 * await setWithdrawAddress(wallet, { withdrawAddress: treasury });
 */
export function setWithdrawAddress(
  wallet: Wallet,
  { withdrawAddress, gas }: { withdrawAddress: Address } & GasParameter,
): Promise<Hex> {
  return write(wallet, { address, abi, functionName: "setWithdrawAddress", args: [withdrawAddress], gas });
}
