import type { Address, Client, Hex } from "viem";
import { getBlockNumber, readContract } from "viem/actions";
import { seiStakingAbi as abi } from "../../../../generated/abi/sei";
import { checkValidatorAddress } from "../bech32";
import { SEI_STAKING_ADDRESS as address } from "../constants";
import type { SeiDelegation, SeiRedelegation, SeiUnbondingDelegation, SeiValidator } from "../types";
import { getSeiAddress } from "./addresses";

/** This says whose rows to list. Give either a delegator's 0x address or a validator's seivaloper1… address. */
export type Holder = { delegator: Address; validator?: undefined } | { delegator?: undefined; validator: string };

type Page<Field extends string, Row> = Record<Field, readonly Row[]> & { nextKey: Hex };

const STATUSES = { bonded: "BOND_STATUS_BONDED", unbonding: "BOND_STATUS_UNBONDING", unbonded: "BOND_STATUS_UNBONDED" };

/**
 * Yields every validator, or those with one status. Like the other listings, it reads all its pages at one block.
 *
 * @example
 * for await (const { operatorAddress } of iterateValidators(client, { status: "bonded" })) console.log(operatorAddress);
 */
export function iterateValidators(
  client: Client,
  { status }: { status?: keyof typeof STATUSES } = {},
): AsyncGenerator<SeiValidator> {
  const filter = status === undefined ? "" : ((STATUSES[status] as string | undefined) ?? status);
  return pages(client, "validators", (key, at) =>
    readContract(client, { ...at, functionName: "validators", args: [filter, key] }),
  );
}

/**
 * Yields the delegations of one delegator, or those to one validator. Balances are in usei.
 *
 * @example
 * for await (const { balance } of iterateDelegations(client, { delegator: address }))
 *   console.log(formatUsei(balance.amount));
 */
export function iterateDelegations(client: Client, { delegator, validator }: Holder): AsyncGenerator<SeiDelegation> {
  return pages(client, "delegations", (key, at) =>
    delegator === undefined
      ? readContract(client, {
          ...at,
          functionName: "validatorDelegations",
          args: [checkValidatorAddress(validator), key],
        })
      : readContract(client, { ...at, functionName: "delegatorDelegations", args: [delegator, key] }),
  );
}

/**
 * Yields the stake that is unbonding, for one delegator or from one validator. Balances are in usei.
 *
 * @example
 * for await (const { entries } of iterateUnbondings(client, { delegator: address }))
 *   console.log(entries[0].completionTime);
 */
export function iterateUnbondings(
  client: Client,
  { delegator, validator }: Holder,
): AsyncGenerator<SeiUnbondingDelegation> {
  return pages(client, "unbondingDelegations", (key, at) =>
    delegator === undefined
      ? readContract(client, {
          ...at,
          functionName: "validatorUnbondingDelegations",
          args: [checkValidatorAddress(validator), key],
        })
      : readContract(client, { ...at, functionName: "delegatorUnbondingDelegations", args: [delegator, key] }),
  );
}

/**
 * Yields a delegator's open redelegations, or all those out of a validator. It throws for a delegator whose address is
 * not associated.
 *
 * @example
 * for await (const { validatorDstAddress } of iterateRedelegations(client, { delegator: address }))
 *   console.log(validatorDstAddress);
 */
export async function* iterateRedelegations(
  client: Client,
  { delegator, validator }: Holder,
): AsyncGenerator<SeiRedelegation> {
  const [who, source] =
    delegator === undefined
      ? ["", checkValidatorAddress(validator)]
      : [await getSeiAddress(client, { address: delegator }), ""];
  yield* pages(client, "redelegations", (key, at) =>
    readContract(client, { ...at, functionName: "redelegations", args: [who, source, "", key] }),
  );
}

/**
 * Returns a delegator's stake with one validator, or undefined if there is none. The precompile's own `delegation`
 * reverts in that case, as it does for any fault.
 *
 * @example
 * const delegation = await getDelegation(client, { delegator: address, validator: "seivaloper1…" });
 * const stakedUsei = delegation?.balance.amount ?? 0n;
 */
export async function getDelegation(
  client: Client,
  { delegator, validator }: { delegator: Address; validator: string },
): Promise<SeiDelegation | undefined> {
  const wanted = checkValidatorAddress(validator).toLowerCase();
  for await (const row of iterateDelegations(client, { delegator })) {
    if (row.delegation.validator_address === wanted) return row;
  }
  return undefined;
}

// All from one block. A page may be empty and still not be the last.
async function* pages<Field extends string, Row>(
  client: Client,
  field: Field,
  readPage: (key: Hex, at: { address: Address; abi: typeof abi; blockNumber: bigint }) => Promise<Page<Field, Row>>,
): AsyncGenerator<Row> {
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 });
  let key: Hex = "0x";
  do {
    const page: Page<Field, Row> = await readPage(key, { address, abi, blockNumber });
    yield* page[field];
    key = page.nextKey;
  } while (key !== "0x");
}
