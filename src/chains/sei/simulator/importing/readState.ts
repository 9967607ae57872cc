import type { Address } from "viem";
import { mapConcurrently } from "../../../../common/mapConcurrently";
import type { OnProgress } from "../../../../common/progress";
import { StakesimError } from "../../../../common/StakesimError";
import { decodeSeiAddress, encodeSeiAddress } from "../../client/bech32";
import type { SeiRedelegation, SeiUnbondingDelegation, SeiValidator } from "../../client/types";
import type { Answer, Source } from "./Source";

export interface Entries {
  unbondings: SeiUnbondingDelegation[];
  redelegations: SeiRedelegation[];
}

interface Account extends Entries {
  evm: Address;
  /** Its sei1… address. */
  sei: string;
  /** `rewards` is usei, scaled by 1e18. */
  delegations: { validator: string; shares: bigint; rewards: bigint }[];
}

/** What the getters tell. */
export interface SourceState {
  params: Answer<"params">;
  pool: Answer<"pool">;
  validators: SeiValidator[];
  /** Those asked for, and the validators' operators, as far as they are associated. */
  accounts: Account[];
  unassociated: Address[];
  /** Each validator's, if they were asked for. */
  entries: Entries[];
}

const AT_ONCE = 8;

export async function readState(
  source: Source,
  named: Address[],
  allEntries: boolean,
  report: OnProgress,
): Promise<SourceState> {
  const each = <Item, Result>(
    step: string,
    items: Item[],
    read: (item: Item) => Promise<Result>,
  ): Promise<Result[]> => {
    let done = 0;
    report({ step, done, total: items.length });
    return mapConcurrently(items, AT_ONCE, async (item) => {
      const result = await read(item);
      report({ step, done: ++done, total: items.length });
      return result;
    });
  };

  const params = await source.get("params", []);
  const pool = await source.get("pool", []);
  let done = 0;
  const validators = await source.list(async (key) => {
    const page = await source.get("validators", ["", key]);
    report({ step: "reading validators", done: (done += page.validators.length) });
    return [page.validators, page.nextKey];
  });
  const operators = validators.map(({ operatorAddress }) => operatorAddress);

  // An operator's own stake decides whether its validator stays out of jail.
  const owners = await each("finding operators", operators, (operator) =>
    source.find("getEvmAddr", [encodeSeiAddress(decodeSeiAddress(operator))]),
  );
  const wanted = [...new Set([...named, ...owners].flatMap((evm) => (evm ? [evm.toLowerCase() as Address] : [])))];
  const accounts = await each("reading accounts", wanted, (evm) => readAccount(source, evm));
  const entries = await each("reading entries", allEntries ? operators : [], (operator) => entriesOf(source, operator));
  await source.checkUnchanged();
  const unassociated = wanted.filter((_, index) => accounts[index] === undefined);
  const associated = accounts.filter((found) => found !== undefined);
  if (allEntries) checkEntries(associated, entries, new Set(operators));
  return { params, pool, validators, accounts: associated, unassociated, entries };
}

/** A record is in its delegator's list and in its validator's, unless that validator is gone. */
function checkEntries(accounts: Account[], ofValidators: Entries[], operators: Set<string>): void {
  const delegators = new Set(accounts.map(({ sei }) => sei));
  const recordsOf = (lists: Entries[]): Set<string> =>
    new Set(
      lists
        .flatMap(({ unbondings, redelegations }) => [
          ...unbondings.map((row) => ({ who: row.delegatorAddress, from: row.validatorAddress, to: "" })),
          ...redelegations.map((row) => ({
            who: row.delegatorAddress,
            from: row.validatorSrcAddress,
            to: row.validatorDstAddress,
          })),
        ])
        .filter(({ who, from }) => delegators.has(who) && operators.has(from))
        .map(({ who, from, to }) => `${to ? "redelegation" : "unbonding"} of ${who} from ${from}${to && ` to ${to}`}`),
    );
  const [own, theirs] = [recordsOf(accounts), recordsOf(ofValidators)];
  const odd = [...own, ...theirs].find((record) => own.has(record) !== theirs.has(record));
  if (odd)
    throw new StakesimError(`The node's list for the ${own.has(odd) ? "validator" : "account"} lacks the ${odd}`);
}

/** A revert has no text. So only the lists are asked, which answer for any associated account, with stake or without. */
async function readAccount(source: Source, evm: Address): Promise<Account | undefined> {
  const sei = await source.find("getSeiAddr", [evm]);
  if (sei === undefined) {
    if ((await source.find("rewards", [evm])) === undefined) return undefined;
    throw new StakesimError(`The node has rewards for ${evm}, and yet no sei1… address`);
  }
  const held = await source.list(async (key) => {
    const page = await source.get("delegatorDelegations", [evm, key]);
    return [page.delegations, page.nextKey];
  });
  const unbondings = await source.list(async (key) => {
    const page = await source.get("delegatorUnbondingDelegations", [evm, key]);
    return [page.unbondingDelegations, page.nextKey];
  });
  const redelegations = await redelegationsOf(source, sei, "");

  const { rewards } = await source.get("rewards", [evm]);
  const owed = new Map(rewards.map(({ validator_address, coins }) => [validator_address, coins]));
  if (owed.size !== held.length || held.some(({ delegation }) => !owed.has(delegation.validator_address)))
    throw new StakesimError(`The node lists ${held.length} delegations of ${evm}, but rewards for ${owed.size}`);
  const delegations = held.map(({ delegation: { validator_address: validator, shares } }) => {
    return { validator, shares, rewards: owed.get(validator)?.find(({ denom }) => denom === "usei")?.amount ?? 0n };
  });
  return { evm, sei, delegations, unbondings, redelegations };
}

async function entriesOf(source: Source, operator: string): Promise<Entries> {
  const unbondings = await source.list(async (key) => {
    const page = await source.get("validatorUnbondingDelegations", [operator, key]);
    return [page.unbondingDelegations, page.nextKey];
  });
  return { unbondings, redelegations: await redelegationsOf(source, "", operator) };
}

function redelegationsOf(source: Source, delegator: string, operator: string): Promise<SeiRedelegation[]> {
  return source.list(async (key) => {
    const page = await source.get("redelegations", [delegator, operator, "", key]);
    return [page.redelegations, page.nextKey];
  });
}
