import type { Address } from "viem";
import { type Caller, contract } from "../../../devnet/contract";
import type { Genesis } from "../../../devnet/genesis";
import type { Runner } from "../../../devnet/types";
import { seiChainAbi } from "../../../generated/abi/mocks";
import { startingSettings } from "./params";

/** Holds the state and the money behind the three precompiles. */
export const SEI_CHAIN = "0x0000000000000000000000000000000057ae5101";

export type SeiControls = Caller<typeof seiChainAbi>;

export interface NewSeiValidator {
  /** The 0x address that owns the stake and may edit the validator. Default: one without a key. */
  operator?: string;
  /** In wei. Default: 1,000 SEI. */
  stake?: bigint;
  moniker?: string;
  /** Decimal text. Default: "0.05". */
  commissionRate?: string;
  /** Default: "1". */
  commissionMaxRate?: string;
  /** Default: "0.01". */
  commissionMaxChangeRate?: string;
  /** Default: 1. */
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
  const operator = (validator.operator ?? `0x${"0".repeat(40)}`) as Address;
  return control("addValidator", [operator, application], validator.stake ?? 10n ** 21n);
}

export const genesis: Genesis = async (run, validators) => {
  const control = seiControls(run);
  await control("configure", [startingSettings(validators)]);
  for (let i = 0; i < validators; i++) await addValidator(control, {});
};
