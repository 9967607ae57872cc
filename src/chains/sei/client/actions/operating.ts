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
  /** The ed25519 key: 32 bytes of hex, with or without 0x. */
  consensusPubkey: string;
  moniker: string;
  /** Decimal text, such as "0.05". */
  commissionRate: string;
  commissionMaxRate: string;
  commissionMaxChangeRate: string;
  minSelfDelegationUsei: bigint;
  /** The operator's own stake, in wei. */
  amount: bigint;
}

export type EditValidatorParameters = Partial<
  Pick<CreateValidatorParameters, "moniker" | "commissionRate" | "minSelfDelegationUsei" | "gas">
>;

/**
 * @example
 * await createValidator(wallet, { consensusPubkey, moniker: "mine", commissionRate: "0.05", commissionMaxRate: "0.2",
 *   commissionMaxChangeRate: "0.01", minSelfDelegationUsei: 1n, amount: parseSei("100") });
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
 * Changes only what is given. On the precompile itself, an empty moniker erases the moniker.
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
