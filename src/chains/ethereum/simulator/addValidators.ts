import type { Address, Hex } from "viem";
import { BOOLEAN, integer, TEXT } from "../../../common/checkFields";
import { ACCOUNT, amount, fields } from "../../../common/controls/rules";
import { StakesimError } from "../../../common/StakesimError";
import { toPubkey } from "../../../common/toHex";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { bulkDepositorAbi } from "../../../generated/abi/mocks";
import { bulkDepositorCode } from "../../../generated/code/ethereum";
import { G2_POINT_AT_INFINITY } from "../beacon/block/requests";
import { MAX_VALIDATOR_INDEX } from "../beacon/constants";
import { depositDataRoot, depositMessageRoot } from "../beacon/roots";
import { memberAt } from "../beacon/state";
import type { State } from "../beacon/types";
import { DEPOSIT_CONTRACT_ADDRESS as depositContract } from "../client/constants";
import { buildDepositTransactions, totalWei } from "../client/deposits/buildDepositTransactions";
import { GWEI_PER_ETH } from "../client/deposits/types";
import type { Replica } from "./consensus/Replica";
import { type KeyedDeposit, makeDeposits, operate, seat } from "./keys";
import { refuse } from "./validatorRef";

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
  /** The public key of one validator, which is active at once. Nothing can be signed for it, and its `secretKey` is "0x". */
  pubkey?: string;
  /** The first one's index, which the others follow. They are active at once. The default is the next free index. */
  index?: number;
}

export const GWEI = amount("gwei", 0n, 10n ** 15n, "a million ETH");

export const NEW_VALIDATORS = fields<NewValidators>({
  count: integer(1, 10_000),
  withdrawalAddress: ACCOUNT,
  compounding: BOOLEAN,
  amountGwei: GWEI,
  feeRecipient: ACCOUNT,
  active: BOOLEAN,
  pubkey: TEXT,
  index: integer(0, MAX_VALIDATOR_INDEX),
});

const BULK_DEPOSITOR = "0x0000000000000000000000000000000057ae5120";
const DEPOSITS_PER_BLOCK = 100;

export async function addValidators(node: DevNode, beacon: Replica, wanted: NewValidators): Promise<KeyedDeposit[]> {
  const { count = 1, index } = wanted;
  const pubkey = wanted.pubkey === undefined ? undefined : toPubkey(wanted.pubkey, "ethereum.addValidators.pubkey");
  const isNamed = pubkey !== undefined || index !== undefined;
  const { active = isNamed } = wanted;
  if (isNamed && !active) refuse("addValidators", "a validator with a pubkey or an index is active at once");
  if (pubkey !== undefined && count > 1) refuse("addValidators", `a pubkey names one validator, not ${count}`);
  const { constants } = (await beacon.read()).config;
  const least = active ? BigInt(constants.MIN_ACTIVATION_BALANCE) : GWEI_PER_ETH;
  const { amountGwei = 32n * GWEI_PER_ETH } = wanted;
  if (amountGwei < least)
    throw new StakesimError(`ethereum.addValidators.amountGwei must be at least ${least}, not ${amountGwei}`);

  const { made, startIndex } = await makeUnusedKeys(beacon, wanted);
  const deposits = pubkey === undefined ? made : made.map((each) => withKey(each, pubkey));
  if (isNamed) mustBeFree((await beacon.read()).head, deposits, index);
  const feeRecipient = wanted.feeRecipient?.toLowerCase() as Address | undefined;
  const operators =
    pubkey === undefined
      ? operate(deposits, startIndex, feeRecipient)
      : [{ kind: "operate", pubkey, operator: feeRecipient ? { feeRecipient } : {} } as const];
  const seats = deposits.map((each, offset) => ({
    ...seat(each),
    ...(index !== undefined && { index: index + offset }),
  }));
  await beacon.submit(active ? [...operators, ...seats] : operators);
  if (!active) await deposit(node, deposits);
  return deposits;
}

/** Validators that were imported from another simulator have the keys that would come next. */
async function makeUnusedKeys(
  beacon: Replica,
  { count = 1, withdrawalAddress, compounding, amountGwei }: NewValidators,
): Promise<{ made: KeyedDeposit[]; startIndex: number }> {
  for (let skipped = 0; ; skipped = 2 * skipped + count) {
    const startIndex = (await beacon.reserveKeys(skipped + count)) + skipped;
    const { config, byPubkey, pendingDeposits } = (await beacon.read()).head;
    const made = makeDeposits({
      withdrawalAddress,
      compounding,
      amountGwei,
      count,
      startIndex,
      network: config.network,
    });
    const queued = new Set(pendingDeposits.map(({ pubkey }) => pubkey));
    if (!made.some(({ pubkey }) => byPubkey.has(pubkey) || queued.has(pubkey))) return { made, startIndex };
  }
}

function withKey(deposit: KeyedDeposit, pubkey: Hex): KeyedDeposit {
  const named = { ...deposit, pubkey, signature: G2_POINT_AT_INFINITY, secretKey: "0x" } as const;
  return { ...named, depositMessageRoot: depositMessageRoot(named), depositDataRoot: depositDataRoot(named) };
}

function mustBeFree(state: State, deposits: readonly KeyedDeposit[], first = state.registrySize): void {
  if (first + deposits.length - 1 > MAX_VALIDATOR_INDEX)
    refuse("addValidators", `the last index is ${MAX_VALIDATOR_INDEX}`);
  for (const [offset, { pubkey }] of deposits.entries()) {
    const holder = state.byPubkey.get(pubkey);
    if (holder) refuse("addValidators", `validator ${holder.index} has the key ${pubkey} already`);
    if (memberAt(state, first + offset)) refuse("addValidators", `there is a validator ${first + offset} already`);
  }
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
