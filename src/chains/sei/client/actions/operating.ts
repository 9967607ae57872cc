import type { Hex } from "viem";
import { parseDecimal } from "../../../../common/parseDecimal";
import { StakesimError } from "../../../../common/StakesimError";
import { type Wallet, write } from "../../../../common/write";
import { seiStakingAbi as abi } from "../../../../generated/abi/sei";
import { SEI_STAKING_ADDRESS as address } from "../constants";
import type { GasParameter } from "../types";
import { weiToUsei } from "../units";
import { positive } from "./staking";

export interface CreateValidatorParameters extends GasParameter {
  /** The validator's ed25519 key, as 32 bytes of hex with or without 0x. */
  consensusPubkey: string;
  /** The validator's name. */
  moniker: string;
  /** The validator's share of rewards as decimal text, so "0.05" is 5%. */
  commissionRate: string;
  /** The highest rate that it may ever set, in the same form. */
  commissionMaxRate: string;
  /** The most by which one change may raise the rate, in the same form. */
  commissionMaxChangeRate: string;
  /** The least stake that the operator promises to keep, in usei. */
  minSelfDelegationUsei: bigint;
  /** The operator's own stake, in wei. */
  amount: bigint;
}

export type EditValidatorParameters = Partial<
  Pick<CreateValidatorParameters, "moniker" | "commissionRate" | "minSelfDelegationUsei" | "gas">
>;

/**
 * Creates a validator that the wallet operates. It throws before sending if the key or a rate is malformed, or if
 * `amount` is not a positive multiple of 1e12 wei.
 *
 * @example
 * await createValidator(wallet, {
 *   consensusPubkey: "0x…",
 *   moniker: "mine",
 *   commissionRate: "0.05",
 *   commissionMaxRate: "0.2",
 *   commissionMaxChangeRate: "0.01",
 *   minSelfDelegationUsei: 1n,
 *   amount: parseSei("100"),
 * });
 */
export async function createValidator(wallet: Wallet, parameters: CreateValidatorParameters): Promise<Hex> {
  const { moniker, amount, gas } = parameters;
  const key = /^(?:0x)?([0-9a-f]{64})$/i.exec(parameters.consensusPubkey)?.[1];
  if (key === undefined) throw new StakesimError("consensusPubkey must be 32 bytes of hex");
  const rates = (["commissionRate", "commissionMaxRate", "commissionMaxChangeRate"] as const).map((name) =>
    rate(name, parameters[name]),
  );
  weiToUsei(positive("amount", amount));
  const args = [key, moniker, ...rates, positive("minSelfDelegationUsei", parameters.minSelfDelegationUsei)];
  return write(wallet, { address, abi, functionName: "createValidator", args, value: amount, gas });
}

/**
 * Changes the validator that the wallet operates, in only the fields that you give. This differs from the precompile
 * itself, where an empty moniker erases the moniker.
 *
 * @example
 * await editValidator(wallet, { commissionRate: "0.06" });
 */
export async function editValidator(wallet: Wallet, parameters: EditValidatorParameters): Promise<Hex> {
  const { moniker = "[do-not-modify]", commissionRate, minSelfDelegationUsei = 0n, gas } = parameters;
  const args = [
    moniker,
    commissionRate === undefined ? "" : rate("commissionRate", commissionRate),
    minSelfDelegationUsei,
  ];
  return write(wallet, { address, abi, functionName: "editValidator", args, gas });
}

function rate(name: string, text: string): string {
  parseDecimal(text, 18, name);
  return text;
}
