import type { Address } from "viem";
import { type Caller, contract } from "../../../devnet/contract";
import type { Genesis } from "../../../devnet/genesis";
import type { Runner } from "../../../devnet/types";
import { seiChainAbi } from "../../../generated/abi/mocks";
import { startingSettings } from "./params";

/** Holds the state and the money behind the three precompiles. */
export const SEI_CHAIN = "0x0000000000000000000000000000000057ae5101";

export type SeiControls = Caller<typeof seiChainAbi>;

/** A validator for `sei.addValidator`. */
export interface NewSeiValidator {
  /** The 0x address that owns the stake and may edit the validator. The default is one without a key. */
  operator?: Address;
  /** Its seivaloper1… address. The default follows from `operator`, who is otherwise associated with this one. */
  operatorAddress?: string;
  /** In wei. The default is 1,000 SEI. */
  stake?: bigint;
  /** The validator's name. */
  moniker?: string;
  /** Its part of each reward, as decimal text in which "1" is 100%. The default is "0.05". */
  commissionRate?: string;
  /** The most that the rate may ever be, in the same form. The default is "1". */
  commissionMaxRate?: string;
  /** The most that the rate may rise in a day, in the same form. The default is "0.01". */
  commissionMaxChangeRate?: string;
  /** The least that the operator must keep staked, in usei. The default is 1. */
  minSelfDelegationUsei?: bigint;
}

export function seiControls(run: Runner): SeiControls {
  return contract({ chain: "Sei", address: SEI_CHAIN, abi: seiChainAbi }, run);
}

export function addValidator(control: SeiControls, validator: NewSeiValidator): Promise<string> {
  const application = {
    pubKeyHex: "",
    moniker: validator.moniker ?? "",
    rate: validator.commissionRate ?? "0.05",
    maxRate: validator.commissionMaxRate ?? "1",
    maxChange: validator.commissionMaxChangeRate ?? "0.01",
    minSelf: validator.minSelfDelegationUsei ?? 1n,
  };
  const operator = validator.operator ?? `0x${"0".repeat(40)}`;
  const { operatorAddress, stake = 10n ** 21n } = validator;
  if (operatorAddress === undefined) return control("addValidator", [operator, application], stake);
  return control("addNamedValidator", [operatorAddress, operator, application], stake);
}

/** The first rate above zero brings the money that rewards are paid from. */
export async function setApr(control: SeiControls, read: SeiControls, rate: bigint): Promise<void> {
  const [, , shortfall] = await read("apr", []);
  await control("setApr", [rate], rate === 0n ? 0n : shortfall);
}

export const genesis: Genesis = async (run, validators) => {
  const control = seiControls(run);
  await control("configure", [startingSettings(validators)]);
  for (let i = 0; i < validators; i++) await addValidator(control, {});
};
