import type { Address, Client, Hex } from "viem";
import { readContract } from "viem/actions";
import { type Wallet, write } from "../../../../common/write";
import { seiDistributionAbi as abi } from "../../../../generated/abi/sei";
import { checkValidatorAddress } from "../bech32";
import { SEI_DISTRIBUTION_ADDRESS as address } from "../constants";
import type { GasParameter } from "../types";
import { rewardToUsei } from "../units";

/**
 * Returns what a withdrawal would pay now, in usei, for each validator that the delegator has stake with.
 *
 * @example
 * const [{ validator, amountUsei }] = await getRewards(client, { delegator: address });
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
 * Withdraws the wallet's rewards from these validators. It fails as a whole if the wallet has no stake with one of
 * them.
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
 * Withdraws the commission of the validator that the wallet operates.
 *
 * @example
 * await withdrawCommission(wallet);
 */
export function withdrawCommission(wallet: Wallet, { gas }: GasParameter = {}): Promise<Hex> {
  return write(wallet, { address, abi, functionName: "withdrawValidatorCommission", args: [], gas });
}

/**
 * Sends the wallet's future rewards and commission to another address, which must be associated. Unbonded stake still
 * returns to the wallet.
 *
 * @example
 * await setWithdrawAddress(wallet, { withdrawAddress: address });
 */
export function setWithdrawAddress(
  wallet: Wallet,
  { withdrawAddress, gas }: { withdrawAddress: Address } & GasParameter,
): Promise<Hex> {
  return write(wallet, { address, abi, functionName: "setWithdrawAddress", args: [withdrawAddress], gas });
}
