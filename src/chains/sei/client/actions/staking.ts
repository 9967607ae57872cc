import type { Hex } from "viem";
import { AMOUNT, check } from "../../../../common/checkFields";
import { StakesimError } from "../../../../common/StakesimError";
import { type Wallet, write } from "../../../../common/write";
import { seiStakingAbi as abi } from "../../../../generated/abi/sei";
import { checkValidatorAddress } from "../bech32";
import { SEI_STAKING_ADDRESS as address } from "../constants";
import type { GasParameter } from "../types";
import { weiToUsei } from "../units";

/**
 * Stakes `amount` wei with a validator. The chain also pays out the rewards earned with that validator so far. It
 * throws before sending unless the amount is a positive multiple of 1e12.
 *
 * @example
 * await delegate(wallet, { validator: "seivaloper1…", amount: parseSei("10") });
 */
export async function delegate(
  wallet: Wallet,
  { validator, amount, gas }: { validator: string; amount: bigint } & GasParameter,
): Promise<Hex> {
  weiToUsei(positive("amount", amount));
  return write(wallet, {
    address,
    abi,
    functionName: "delegate",
    args: [checkValidatorAddress(validator)],
    value: amount,
    gas,
  });
}

/**
 * Starts to unbond `amountUsei` usei. The money arrives by itself after the unbonding time. It throws before sending if
 * the amount is 0.
 *
 * @example
 * await undelegate(wallet, { validator: "seivaloper1…", amountUsei: parseUsei("10") });
 */
export async function undelegate(
  wallet: Wallet,
  { validator, amountUsei, gas }: { validator: string; amountUsei: bigint } & GasParameter,
): Promise<Hex> {
  const args = [checkValidatorAddress(validator), positive("amountUsei", amountUsei)];
  return write(wallet, { address, abi, functionName: "undelegate", args, gas });
}

/**
 * Moves `amountUsei` usei of stake to another validator at once. Until the unbonding time has passed, none of your
 * stake at `to` can be moved on. It throws before sending if the amount is 0.
 *
 * @example
 * await redelegate(wallet, { from: "seivaloper1…", to: "seivaloper1…", amountUsei: parseUsei("10") });
 */
export async function redelegate(
  wallet: Wallet,
  { from, to, amountUsei, gas }: { from: string; to: string; amountUsei: bigint } & GasParameter,
): Promise<Hex> {
  const args = [checkValidatorAddress(from), checkValidatorAddress(to), positive("amountUsei", amountUsei)];
  return write(wallet, { address, abi, functionName: "redelegate", args, gas });
}

// The chain lets an undelegation of 0 take up one of the seven entries.
export function positive(name: string, amount: bigint): bigint {
  check(name, amount, AMOUNT);
  if (amount === 0n) throw new StakesimError(`${name} must be above 0`);
  return amount;
}
