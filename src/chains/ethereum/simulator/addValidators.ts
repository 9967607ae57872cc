import type { Address, Hex } from "viem";
import { BOOLEAN, integer } from "../../../common/checkFields";
import { ACCOUNT, amount, fields } from "../../../common/controls/rules";
import { StakesimError } from "../../../common/StakesimError";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { bulkDepositorAbi } from "../../../generated/abi/mocks";
import { bulkDepositorCode } from "../../../generated/code/ethereum";
import { DEPOSIT_CONTRACT_ADDRESS as depositContract } from "../client/constants";
import { buildDepositTransactions, totalWei } from "../client/deposits/buildDepositTransactions";
import { GWEI_PER_ETH } from "../client/deposits/types";
import type { Replica } from "./consensus/Replica";
import { type KeyedDeposit, makeDeposits, operate, seat } from "./keys";

/** The validators for `ethereum.addValidators`. */
export interface NewValidators {
  /** How many, up to 10,000. The default is 1. */
  count?: number;
  /** Where their stake and rewards are paid. Without it their credentials are 0x00, and nothing is paid. */
  withdrawalAddress?: Address;
  /** Gives them 0x02 credentials, under which rewards compound, rather than 0x01. */
  compounding?: boolean;
  /** The deposit of each, in gwei. The default is 32 ETH. */
  amountGwei?: bigint;
  /** Who gets the tips of their blocks. The default is nobody. */
  feeRecipient?: Address;
  /** Makes them active at once, as at a genesis, with no deposit. */
  active?: boolean;
}

export const GWEI = amount("gwei", 0n, 10n ** 15n, "a million ETH");

export const NEW_VALIDATORS = fields<NewValidators>({
  count: integer(1, 10_000),
  withdrawalAddress: ACCOUNT,
  compounding: BOOLEAN,
  amountGwei: GWEI,
  feeRecipient: ACCOUNT,
  active: BOOLEAN,
});

const BULK_DEPOSITOR = "0x0000000000000000000000000000000057ae5120";
const DEPOSITS_PER_BLOCK = 100;

export async function addValidators(node: DevNode, beacon: Replica, wanted: NewValidators): Promise<KeyedDeposit[]> {
  const { active, feeRecipient, ...rest } = wanted;
  const { network, constants } = (await beacon.read()).config;
  const least = active ? BigInt(constants.MIN_ACTIVATION_BALANCE) : GWEI_PER_ETH;
  const { amountGwei = 32n * GWEI_PER_ETH } = wanted;
  if (amountGwei < least)
    throw new StakesimError(`ethereum.addValidators.amountGwei must be at least ${least}, not ${amountGwei}`);

  const count = wanted.count ?? 1;
  const startIndex = await beacon.reserveKeys(count);
  const deposits = makeDeposits({ ...rest, count, startIndex, network });
  const operators = operate(deposits, startIndex, feeRecipient?.toLowerCase() as Address | undefined);
  await beacon.submit(active ? [...operators, ...deposits.map(seat)] : operators);
  if (!active) await deposit(node, deposits);
  return deposits;
}

async function deposit(node: DevNode, deposits: KeyedDeposit[]): Promise<void> {
  await node.place(BULK_DEPOSITOR, bulkDepositorCode);
  const call = contract({ chain: "Ethereum", address: BULK_DEPOSITOR, abi: bulkDepositorAbi }, throughMiddleware(node));
  for (let start = 0; start < deposits.length; start += DEPOSITS_PER_BLOCK) {
    const batch = deposits.slice(start, start + DEPOSITS_PER_BLOCK);
    const calls = buildDepositTransactions(batch, { depositContract }).map(({ data }): Hex => data);
    await call("depositAll", [depositContract, calls], totalWei(batch));
  }
}
