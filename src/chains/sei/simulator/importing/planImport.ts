import type { Address, ContractFunctionArgs, ContractFunctionName } from "viem";
import { keccak256, sliceHex } from "viem/utils";
import { parseDecimal } from "../../../../common/parseDecimal";
import { StakesimError } from "../../../../common/StakesimError";
import type { seiChainAbi } from "../../../../generated/abi/mocks";
import { decodeSeiAddress } from "../../client/bech32";
import type { SeiValidator } from "../../client/types";
import type { Entries, SourceState } from "./readState";

type Args<name extends ContractFunctionName<typeof seiChainAbi, "nonpayable">> = ContractFunctionArgs<
  typeof seiChainAbi,
  "nonpayable",
  name
>;
type ValidatorRow = Args<"importValidators">[1][number];
type EntryRow = Args<"importEntries">[1][number];

/** All that is to be written, in the mock's own terms. */
export interface Plan {
  settings: Args<"beginImport">[0];
  validators: ValidatorRow[];
  links: Args<"importLinks">[1][number][];
  delegations: Args<"importDelegations">[1][number][];
  entries: EntryRow[];
  /** What the mock must hold to pay everyone. */
  fundsUsei: bigint;
  /** What others are unbonding, by the pool's count. */
  missingUsei: bigint;
}

/** Holds every share that belongs to no imported account. */
export const STAND_IN = "0x0000000000000000000000000000000057ae51e0";
export const ONE = 10n ** 18n;
const NOBODY = "0x0000000000000000000000000000000000000000";
const BONDED = 3;
/** As `Maturity` in SeiState.sol. */
const UNBONDING = 1;
export const REDELEGATION = 2;

/** @param recipients The withdraw address of each account that has one, both as 0x addresses in lower case. */
export function planImport(state: SourceState, recipients: Map<Address, Address>): Plan {
  const validators = state.validators.map(toValidator);
  const standings = new Map(validators.map(({ operator, standing }) => [operator, standing]));
  if (standings.size !== validators.length) throw new StakesimError("The node lists a validator twice");
  const delegations = toDelegations(state, standings);
  const entries = toEntries([...state.accounts, ...state.entries], standings);

  const tokens = sum(validators.map(({ standing }) => standing.tokens));
  const bonded = sum(validators.map(({ standing }) => (standing.status === BONDED ? standing.tokens : 0n)));
  const unbonding = sum(entries.map(({ ticket, amount }) => (ticket.kind === UNBONDING ? amount : 0n)));
  const { bondedTokens, notBondedTokens } = state.pool;
  if (bonded !== BigInt(bondedTokens))
    throw new StakesimError(`The node's bonded validators hold ${bonded} usei, but its pool() says ${bondedTokens}`);
  const notBonded = tokens - bonded + unbonding;
  if (notBonded > BigInt(notBondedTokens))
    throw new StakesimError(`The node lists ${notBonded} usei as not bonded, but its pool() says ${notBondedTokens}`);

  return {
    settings: toSettings(state.params),
    validators,
    links: toLinks(state, recipients),
    delegations,
    entries,
    fundsUsei: tokens + unbonding + divideUp(sum(delegations.map(({ rewards }) => rewards)), ONE),
    missingUsei: BigInt(notBondedTokens) - notBonded,
  };
}

type Standings = Map<Address, ValidatorRow["standing"]>;

function toSettings({ bondDenom, ...params }: SourceState["params"]): Plan["settings"] {
  if (bondDenom !== "usei") throw new StakesimError("The node's chain does not stake usei");
  return {
    ...params,
    withdrawAddressEnabled: true,
    minCommissionRate: dec(params.minCommissionRate),
    maxVotingPowerRatio: dec(params.maxVotingPowerRatio),
    maxVotingPowerEnforcementThreshold: BigInt(params.maxVotingPowerEnforcementThreshold),
  };
}

function toValidator(validator: SeiValidator): ValidatorRow {
  const { status, jailed, description } = validator;
  return {
    operator: accountOf(validator.operatorAddress),
    standing: {
      status,
      jailed,
      profile: 0,
      unbondingHeight: Number(validator.unbondingHeight),
      unbondingTime: Number(validator.unbondingTime),
      since: 0,
      tokens: BigInt(validator.tokens),
      shares: dec(validator.delegatorShares),
    },
    profile: {
      key: sliceHex(validator.consensusPubkey, -32),
      rate: dec(validator.commissionRate),
      maxRate: dec(validator.commissionMaxRate),
      maxChange: dec(validator.commissionMaxChangeRate),
      updatedAt: validator.commissionUpdateTime,
      minSelf: BigInt(validator.minSelfDelegation),
      moniker: "",
    },
    description,
  };
}

function toLinks({ accounts }: SourceState, recipients: Map<Address, Address>): Plan["links"] {
  const known = new Map(accounts.map(({ evm, sei }) => [evm, accountOf(sei)]));
  for (const evm of [...recipients].flat())
    if (!known.has(evm)) throw new StakesimError(`${evm} is in withdrawAddresses, but is not associated on the chain`);
  known.set(STAND_IN, STAND_IN);
  return [...known].map(([evm, account]) => {
    return { evm, account, withdrawTo: known.get(recipients.get(evm) ?? NOBODY) ?? NOBODY };
  });
}

function toDelegations({ accounts }: SourceState, standings: Standings): Plan["delegations"] {
  const left = new Map([...standings].map(([operator, { shares }]) => [operator, shares]));
  // A simulator that has imported has a stand-in of its own, whose shares stay with ours.
  const held = accounts
    .filter(({ evm }) => evm !== STAND_IN)
    .flatMap(({ evm, sei, delegations }) =>
      delegations.map(({ validator, shares, rewards }) => {
        const operator = accountOf(validator);
        const rest = (left.get(operator) ?? -1n) - shares;
        if (rest < 0n) throw new StakesimError(`The node lists more shares of ${evm} than ${validator} has`);
        left.set(operator, rest);
        return { delegator: accountOf(sei), operator, shares, rewards };
      }),
    );
  const others = [...left].map(
    ([operator, shares]) => ({ delegator: STAND_IN, operator, shares, rewards: 0n }) as const,
  );
  return [...held, ...others.filter(({ shares }) => shares > 0n)];
}

/** A record can come both with its delegator and with its validator. */
function toEntries(lists: Entries[], standings: Standings): Plan["entries"] {
  const records = new Map<string, Plan["entries"]>();
  const add = <Entry extends { creationHeight: bigint; completionTime: bigint; initialBalance: string }>(
    ticket: EntryRow["ticket"],
    entries: readonly Entry[],
    amountOf: (entry: Entry) => bigint,
  ): void => {
    const rows = entries.map((entry) => ({
      ticket,
      height: entry.creationHeight,
      completionTime: Number(entry.completionTime),
      initialBalance: BigInt(entry.initialBalance),
      amount: amountOf(entry),
    }));
    records.set(Object.values(ticket).join(), rows);
  };

  for (const { delegatorAddress, validatorAddress, entries } of lists.flatMap(({ unbondings }) => unbondings)) {
    const [delegator, validator] = [accountOf(delegatorAddress), accountOf(validatorAddress)];
    add({ kind: UNBONDING, validator, delegator, destination: NOBODY }, entries, ({ balance }) => BigInt(balance));
  }
  for (const move of lists.flatMap(({ redelegations }) => redelegations)) {
    const [validator, destination] = [accountOf(move.validatorSrcAddress), accountOf(move.validatorDstAddress)];
    const standing = standings.get(destination);
    if (standing === undefined)
      throw new StakesimError(`The node lists a redelegation to ${move.validatorDstAddress}, but not that validator`);
    const { shares, tokens } = standing;
    // `sharesDst` is their worth. Rounded up, they are worth as much here.
    add(
      { kind: REDELEGATION, validator, delegator: accountOf(move.delegatorAddress), destination },
      move.entries,
      ({ sharesDst }) => (tokens === 0n ? 0n : divideUp(BigInt(sharesDst) * shares, tokens)),
    );
  }
  return [...records.values()].flat();
}

/** A CosmWasm contract has 32 bytes, and gets 20 that stand for them. */
function accountOf(text: string): Address {
  const bytes = decodeSeiAddress(text);
  return bytes.length === 42 ? bytes : sliceHex(keccak256(bytes), 0, 20);
}

function dec(text: string): bigint {
  return parseDecimal(text, 18, "A number from the node");
}

function sum(values: bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

function divideUp(value: bigint, divisor: bigint): bigint {
  return (value + divisor - 1n) / divisor;
}
