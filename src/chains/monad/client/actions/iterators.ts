import { type Address, type Client, zeroAddress } from "viem";
import { getBlockNumber } from "viem/actions";
import { checkAddress, checkValidatorId } from "../checks";
import { read } from "./read";

const SETS = {
  consensus: "getConsensusValidatorSet",
  snapshot: "getSnapshotValidatorSet",
  execution: "getExecutionValidatorSet",
} as const;

export type ValidatorSet = keyof typeof SETS;

export async function* iterateValidators(client: Client, set: ValidatorSet): AsyncGenerator<number> {
  if (!Object.hasOwn(SETS, set))
    throw new Error(`Invalid validator set: ${set}. Must be consensus, snapshot or execution.`);
  for await (const id of pages(client, 0, (start, block) => read(client, SETS[set], [start], block))) yield Number(id);
}

export async function* iterateDelegations(client: Client, delegator: Address): AsyncGenerator<number> {
  checkAddress(delegator);
  for await (const id of pages(client, 0n, (start, block) => read(client, "getDelegations", [delegator, start], block)))
    yield Number(id);
}

export async function* iterateDelegators(client: Client, validatorId: number): AsyncGenerator<Address> {
  checkValidatorId(validatorId);
  yield* pages<Address, Address>(client, zeroAddress, (start, block) =>
    read(client, "getDelegators", [BigInt(validatorId), start], block),
  );
}

// All from one block: were the cursor's entry to leave in between, the chain would report the end of the list.
async function* pages<Cursor, Item>(
  client: Client,
  first: Cursor,
  readPage: (start: Cursor, blockNumber: bigint) => Promise<readonly [boolean, Cursor, readonly Item[]]>,
): AsyncGenerator<Item> {
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 });
  for (let cursor = first, isDone = false; !isDone;) {
    let items: readonly Item[];
    [isDone, cursor, items] = await readPage(cursor, blockNumber);
    yield* items;
  }
}
