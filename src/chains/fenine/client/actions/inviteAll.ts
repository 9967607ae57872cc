import type { Hex } from "viem";
import { getBlock } from "viem/actions";
import { check, integer } from "../../../../common/checkFields";
import { StakesimError } from "../../../../common/StakesimError";
import { toAddress } from "../../../../common/toAddress";
import { transactionGas } from "../../../../common/transactionGas";
import { type Wallet, write } from "../../../../common/write";
import { confirmed, passportAt, type PassportParameter } from "../passport";

export interface InviteAllParameters extends PassportParameter {
  /** The addresses to invite, at most 100,000, with or without 0x. */
  delegators: readonly string[];
  /** The most gas for one transaction. Default: the block's gas limit, and at most 2^24. */
  maxGas?: bigint;
}

const MAX_DELEGATORS = 100_000;
// Upper bounds: an admission writes two new slots and a log.
const GAS_PER_INVITE = 52_000n;
const GAS_PER_BATCH = 80_000n;

/**
 * Invites every address from a validator's wallet, in as many transactions as it takes, and returns their hashes once
 * they are mined. It checks the whole list first, and throws without sending if an address is malformed. Those already
 * admitted are passed over, so you can run it again after an interruption.
 *
 * @example
 * const hashes = await inviteAll(wallet, { delegators: [address] });
 */
export async function inviteAll(wallet: Wallet, parameters: InviteAllParameters): Promise<Hex[]> {
  const { delegators } = parameters;
  check(
    "The number of delegators",
    Array.isArray(delegators) ? delegators.length : delegators,
    integer(0, MAX_DELEGATORS),
  );
  const addresses = [...new Set(delegators.map((text, index) => toAddress(text, `delegators[${index}]`)))];

  const { gasLimit } = await getBlock(wallet);
  const maxGas = transactionGas(gasLimit, parameters.maxGas);
  const size = Number((maxGas - GAS_PER_BATCH) / GAS_PER_INVITE);
  if (size < 1)
    throw new StakesimError(
      `${maxGas} gas is too little for one invite, which needs ${GAS_PER_BATCH + GAS_PER_INVITE}`,
    );

  const hashes: Hex[] = [];
  for (let start = 0; start < addresses.length; start += size) {
    const args = [addresses.slice(start, start + size)];
    hashes.push(
      await confirmed(wallet, write(wallet, { ...passportAt(parameters), functionName: "batchDirectInvite", args })),
    );
  }
  return hashes;
}
