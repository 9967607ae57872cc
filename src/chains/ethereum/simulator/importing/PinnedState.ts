import type { Address, Hex } from "viem";
import { chunksOf } from "../../../../common/chunksOf";
import { isRecord } from "../../../../common/isRecord";
import { NotYetError, patiently } from "../../../../common/patiently";
import type { OnProgress } from "../../../../common/progress";
import { StakesimError } from "../../../../common/StakesimError";
import { MAX_VALIDATOR_INDEX } from "../../beacon/constants";
import type { Validator } from "../../beacon/types";
import { withdrawalAddressOf } from "../../beacon/validators";
import { hexIn, listOf, numberIn, validatorIn } from "../../client/beaconClient";
import { type BeaconSource, retrying } from "./BeaconSource";
import type { QueuedDeposit, Queues } from "./types";

/** A validator's index or key. */
export type Id = number | Hex;

const IDS_PER_REQUEST = 1000;
const PROBES_PER_REQUEST = 60;
const TRIES_FOR_A_MISSING_ONE = 3;

/** The state of one slot on a beacon node. */
export class PinnedState {
  private readonly path: string;

  constructor(
    private readonly source: BeaconSource,
    readonly slot: number,
    private readonly report: OnProgress,
  ) {
    this.path = `/eth/v1/beacon/states/${slot}`;
  }

  root(): Promise<Hex> {
    return this.source.ask(`${this.path}/root`, (data) => hexIn(data, "root"));
  }

  async queues(): Promise<Queues> {
    const queue = <T>(name: string, done: number, read: (rows: Record<string, unknown>[]) => T[]): Promise<T[]> => {
      this.report({ step: "reading the queues", done, total: 3 });
      return this.source.ask(`${this.path}/${name}`, (data) => read(listOf(data)));
    };
    return {
      deposits: await queue("pending_deposits", 0, depositsIn),
      partialWithdrawals: await queue("pending_partial_withdrawals", 1, (rows) =>
        rows.map((row) => ({
          validatorIndex: numberIn(row, "validator_index"),
          amount: numberIn(row, "amount"),
          withdrawableEpoch: numberIn(row, "withdrawable_epoch"),
        })),
      ),
      consolidations: await queue("pending_consolidations", 2, (rows) =>
        rows.map((row) => ({ sourceIndex: numberIn(row, "source_index"), targetIndex: numberIn(row, "target_index") })),
      ),
    };
  }

  /**
   * A node leaves out what it does not know, and a faulty one more than that. So it is asked again for the rest.
   *
   * @param mayLack The keys whose absence is no error, as they may have only a pending deposit.
   */
  async validators(ids: readonly Id[], mayLack: ReadonlySet<Id> = new Set()): Promise<Validator[]> {
    const [found, missing] = [new Map<number, Validator>(), new Set(ids)];
    const total = missing.size;
    let attempt = 0;
    const askForRest = async (): Promise<void> => {
      for (const part of chunksOf([...missing], IDS_PER_REQUEST)) {
        for (const validator of await this.lookUp(part)) {
          found.set(validator.index, validator);
          for (const id of [validator.index, validator.pubkey]) missing.delete(id);
        }
        this.report({ step: "reading validators", done: total - missing.size, total });
      }
      const lacking = [...missing].filter((id) => !mayLack.has(id));
      // A top-up whose validator was left out would pass for a new key's deposit, so even that takes a second answer.
      if (lacking.length > 0 || (missing.size > 0 && attempt++ === 0)) {
        const names = lacking.slice(0, 10).join(", ") + (lacking.length > 10 ? ` and ${lacking.length - 10} more` : "");
        throw new NotYetError(`The beacon node's state at slot ${this.slot} has no validator ${names}`);
      }
    };
    await patiently(
      { pollingInterval: 500 },
      askForRest,
      (error) => error instanceof NotYetError,
      TRIES_FOR_A_MISSING_ONE,
    );
    return [...found.values()];
  }

  /** No route filters by credentials, so the whole registry passes by, and only these are kept. */
  withdrawingTo(address: Address): Promise<{ validators: Validator[]; registrySize: number }> {
    return retrying(async () => {
      const [validators, gaps]: [Validator[], number[]] = [[], []];
      let [done, registrySize] = [0, 0];
      await this.source.stream(`${this.path}/validators`, (rows) => {
        for (const row of rows) {
          const index = numberIn(row, "index");
          if (index > registrySize && gaps.length < IDS_PER_REQUEST - 1) gaps.push(registrySize);
          registrySize = Math.max(registrySize, index + 1);
          const withdrawalCredentials = hexIn(row.validator, "withdrawal_credentials");
          if (withdrawalAddressOf({ withdrawalCredentials }) === address) validators.push(wholeValidatorIn(row));
        }
        this.report({ step: "searching the validators", done: (done += rows.length) });
      });
      // Only another simulator's registry has true gaps.
      const [left] = await this.lookUp([...gaps, registrySize]);
      if (left) throw new StakesimError(`The beacon node's list of validators leaves out validator ${left.index}`);
      return { validators, registrySize };
    });
  }

  /** No route gives it, so it is searched for. Each request also asks for a validator that is known to be there. */
  async registrySize(known: number | undefined): Promise<number> {
    let [last, beyond] = [known ?? -1, MAX_VALIDATOR_INDEX + 1];
    while (beyond - last > 1) {
      const [from, step] = [last, Math.ceil((beyond - last) / PROBES_PER_REQUEST)];
      const probes = Array.from({ length: PROBES_PER_REQUEST }, (_, i) => from + 1 + i * step).filter(
        (index) => index < beyond,
      );
      const found = await this.lookUp(probes, from === -1 ? undefined : from);
      last = Math.max(from, ...found.map(({ index }) => index));
      beyond = probes.find((index) => index > last) ?? beyond;
    }
    return last + 1;
  }

  private lookUp(wanted: readonly Id[], witness?: number): Promise<Validator[]> {
    const ids = new Set(witness === undefined ? wanted : [...wanted, witness]);
    const read = (data: unknown): Validator[] => {
      const validators = listOf(data).map(wholeValidatorIn);
      if (witness !== undefined && !validators.some(({ index }) => index === witness))
        throw new StakesimError(`The beacon node's answer leaves out validator ${witness}, which it gave before`);
      return validators.filter(({ index, pubkey }) => ids.has(index) || ids.has(pubkey));
    };
    return this.source.ask(`${this.path}/validators`, read, { ids: [...ids].map(String) });
  }
}

function wholeValidatorIn(row: Record<string, unknown>): Validator {
  const validator = validatorIn(row);
  const { index, pubkey, withdrawalCredentials, balance, effectiveBalance } = validator;
  const isWhole =
    isRecord(row.validator) &&
    typeof row.validator.slashed === "boolean" &&
    pubkey.length === 98 &&
    withdrawalCredentials.length === 66 &&
    index <= MAX_VALIDATOR_INDEX &&
    [balance, effectiveBalance].every(Number.isSafeInteger);
  if (!isWhole) throw new StakesimError(`The beacon node's record of validator ${index} is malformed`);
  return validator;
}

function depositsIn(rows: Record<string, unknown>[]): QueuedDeposit[] {
  let total = 0;
  return rows.map((row, position) => {
    const [amount, amountAhead] = [numberIn(row, "amount"), total];
    total += amount;
    return {
      pubkey: hexIn(row, "pubkey"),
      withdrawalCredentials: hexIn(row, "withdrawal_credentials"),
      amount: String(row.amount),
      signature: hexIn(row, "signature"),
      slot: numberIn(row, "slot"),
      position,
      amountAhead,
    };
  });
}
