import { type Address, isAddress } from "@solana/kit";
import { formatUnits } from "viem/utils";
import { z } from "zod";
import { HttpError } from "../../../../common/http/HttpError";
import type { SolanaChain } from "../../../../chains/solana/simulator/SolanaChain";
import type { StakeAccount } from "../../../../chains/solana";
import { readStake } from "../../../../chains/solana/simulator/stakes";
import { SOLANA_NETWORKS } from "../../../../chains/solana/simulator/types";
import { label, text } from "../../core/schemas";
import { scaled } from "../../core/units";

export const BASE = "/v1/solana/delegators";

const DECIMALS = 9;
/** More than there is. */
const MAX_SOL = 1e9;

export const network = z.enum(SOLANA_NETWORKS);
export const labels = { participant: label.optional(), account: label.optional() };
/** The vendor requires it of some operations, beside the token. */
export const withApiKey = z.object({ "x-api-key": z.string("is required, as a header") });

export const address = text.refine((given): given is Address => isAddress(given), "must be a Solana address");

export const sol = z
  .number()
  .positive()
  .max(MAX_SOL)
  .refine(
    (amount) => !(amount > 0 && amount <= MAX_SOL) || solOf(lamportsOf(amount)) === amount,
    `must have at most ${DECIMALS} decimals`,
  );

export function lamportsOf(amount: number): bigint {
  return scaled(amount, DECIMALS);
}

export function solOf(lamports: bigint): number {
  return Number(formatUnits(lamports, DECIMALS));
}

export function checkNetwork({ options }: SolanaChain, given: string): void {
  if (given !== options.network)
    throw new HttpError(400, `This sandbox simulates Solana's ${options.network}, not ${given}`);
}

export function stakeAt({ ledger }: SolanaChain, account: Address): StakeAccount {
  const stake = readStake(ledger, account);
  if (stake === undefined) throw new HttpError(400, `There is no stake account at ${account}`);
  return stake;
}
