import type { Hex } from "viem";
import { readContract } from "viem/actions";
import { check, integer } from "../../../../common/checkFields";
import { show, StakesimError } from "../../../../common/StakesimError";
import { type Wallet, write } from "../../../../common/write";
import { confirmed, passportAt, type PassportParameter } from "../passport";
import { referralKey } from "./referralKey";

export interface CreateCampaignParameters extends PassportParameter {
  /** The referral codes, at most 1,000. Each takes a transaction. */
  codes: readonly string[];
  /** How often each code can be used, where 0 means no limit. Default: 1. */
  maxUsage?: bigint | number;
  /** For how many blocks the codes last, where 0 means for ever. Default: 0. */
  expiresInBlocks?: bigint | number;
}

/** `createCampaign` returns one of these for each referral code. */
export interface CampaignCode {
  code: string;
  key: Hex;
  /** It is absent if you had created this key before, on whatever terms. */
  transactionHash?: Hex;
}

const MAX_CODES = 1000;

/**
 * Creates a referral key for each code from a validator's wallet, and waits until each is mined. If a code belongs to
 * another validator, it throws and sends nothing. You can run it again after an interruption.
 *
 * Keys are public once created, so a code limits how many may join, not who.
 *
 * @example
 * await createCampaign(wallet, { codes: ["SPRING"], maxUsage: 100, expiresInBlocks: 28_800 });
 */
export async function createCampaign(wallet: Wallet, parameters: CreateCampaignParameters): Promise<CampaignCode[]> {
  const { codes, maxUsage = 1, expiresInBlocks = 0 } = parameters;
  check("The number of codes", Array.isArray(codes) ? codes.length : codes, integer(1, MAX_CODES));
  check("maxUsage", maxUsage, integer(0));
  check("expiresInBlocks", expiresInBlocks, integer(0));
  const passport = passportAt(parameters);
  const campaign: CampaignCode[] = [...new Set(codes)].map((code) => ({ code, key: referralKey(code) }));

  const missing: CampaignCode[] = [];
  for (const entry of campaign) {
    const [owner] = await readContract(wallet, { ...passport, functionName: "getKeyInfo", args: [entry.key] });
    if (BigInt(owner) === 0n) missing.push(entry);
    else if (BigInt(owner) !== BigInt(wallet.account.address))
      throw new StakesimError(`The code ${show(entry.code)} belongs to ${owner}`);
  }
  for (const entry of missing) {
    const call =
      Number(maxUsage) === 1
        ? { functionName: "createReferralKeyWithExpiry", args: [entry.key, BigInt(expiresInBlocks)] }
        : { functionName: "createMultiUseKey", args: [entry.key, BigInt(maxUsage), BigInt(expiresInBlocks)] };
    entry.transactionHash = await confirmed(wallet, write(wallet, { ...passport, ...call }));
  }
  return campaign;
}
