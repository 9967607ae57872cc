import type { Hex } from "viem";
import { FAR_FUTURE_TEXT } from "../../beacon/api/json";
import { RequestError } from "../../../../common/fetchJson";
import { isRecord } from "../../../../common/isRecord";
import { StakesimError } from "../../../../common/StakesimError";
import { type Beacon, beaconAt, fetchValidatorRows, hexIn, listOf, numberIn } from "../beaconClient";
import { isPassingFault, NotYetError, patiently } from "../../../../common/patiently";
import { toPubkeySet } from "./toPubkeySet";
import type { PriorDeposit } from "./types";

/** A node that is further behind than this does not speak for the chain. */
const MAX_SYNC_DISTANCE = 8;
const IDS_BESIDE_WITNESS = 999;
const CLOSED = [403, 404, 405, 501];

/**
 * Returns the validators and pending deposits that a beacon node has for these keys, and that node's fork version. It
 * throws if the node says that it is behind, or leaves out a validator that it must know. Only the deposit contract's
 * logs can prove that the node's queue of pending deposits is complete.
 *
 * @example
 * const { prior, forkVersion } = await findDepositsOnBeacon(beaconUrl, { pubkeys: [pubkey] });
 * const { ok } = checkDeposits(deposits, { prior, forkVersion });
 */
export async function findDepositsOnBeacon(
  url: string,
  { pubkeys, state = "head" }: { pubkeys: readonly Hex[]; state?: string },
): Promise<{ prior: PriorDeposit[]; forkVersion: Hex }> {
  const { prior, forkVersion } = await askBeacon(url, pubkeys, state);
  return { prior, forkVersion };
}

export interface BeaconAnswer {
  prior: PriorDeposit[];
  forkVersion: Hex;
  /** The key of every pending deposit, whoever's it is. */
  queued: ReadonlySet<Hex>;
  /** By key or index, in the same state. */
  findValidators: (ids: readonly string[]) => Promise<PriorDeposit[]>;
}

export async function askBeacon(url: string, pubkeys: readonly Hex[], state = "head"): Promise<BeaconAnswer> {
  const wanted = toPubkeySet(pubkeys);
  const beacon = patientBeacon(url);
  const forkVersion = hexIn(await beacon("/eth/v1/beacon/genesis"), "genesis_fork_version");
  const sync = await ifServed(beacon("/eth/v1/node/syncing"));
  if (isRecord(sync) && (sync.is_syncing === true || Number(sync.sync_distance) > MAX_SYNC_DISTANCE))
    throw new StakesimError("The beacon node is syncing, so a key that it does not know may still be taken");

  // The queue first: a deposit that leaves it in between then shows as a validator.
  const queue = listOf(await beacon(`/eth/v1/beacon/states/${state}/pending_deposits`));
  const pending = queue
    .filter((row) => wanted.has(hexIn(row, "pubkey")))
    .map((row) => ({
      ...ownerIn(row),
      signed: { amountGwei: BigInt(String(row.amount)), signature: hexIn(row, "signature") },
    }));
  const proving = withWitness(beacon, await findWitness(beacon, state));
  const findValidators = async (ids: readonly string[]): Promise<PriorDeposit[]> =>
    (await fetchValidatorRows(proving, ids, state, IDS_BESIDE_WITNESS)).map((row) => ({
      ...ownerIn(row.validator),
      validator: "balance" in row ? stateIn(row) : undefined,
    }));
  const queued = new Set(queue.map((row) => hexIn(row, "pubkey")));
  return { prior: [...(await findValidators([...wanted])), ...pending], forkVersion, queued, findValidators };
}

/** The first validator's key, or its index where that is not told. Only a new local chain has no such validator. */
async function findWitness(beacon: Beacon, state: string): Promise<string | undefined> {
  try {
    const row = await beacon(`/eth/v1/beacon/states/${state}/validators/0`);
    return isRecord(row) && isRecord(row.validator) ? hexIn(row.validator, "pubkey") : "0";
  } catch (error) {
    if (!(error instanceof RequestError && CLOSED.includes(error.status ?? 0))) throw error;
    return error.status === 404 ? undefined : "0";
  }
}

/** Unknown keys are left out of an answer, so each request also asks for one that cannot be. */
function withWitness(beacon: Beacon, witness: string | undefined): Beacon {
  if (witness === undefined) return beacon;
  const isWitness = (row: Record<string, unknown>): boolean =>
    row.index === witness || hexIn(row.validator, "pubkey") === witness;
  return (path, body) => {
    const { ids } = body as { ids: string[] };
    const ask = async (): Promise<unknown> => {
      const rows = listOf(await beacon(path, { ids: [...new Set([...ids, witness])] }));
      if (rows.some(isWitness))
        return rows.filter((row) => !isWitness(row) || ids.includes(hexIn(row.validator, "pubkey")));
      throw new NotYetError(
        "The beacon node's answer leaves out validator 0, so a key that it leaves out may still be taken",
        { details: "Use another beacon node, or --rpc alone" },
      );
    };
    return patiently({ pollingInterval: 1000 }, ask, (error) => error instanceof NotYetError, 3);
  };
}

/** The beacon node's head, and the last execution block whose deposits it has. Undefined if it does not say. */
export async function findBeaconHead(url: string): Promise<{ slot: number; block: bigint } | undefined> {
  const head = await ifServed(patientBeacon(url)("/eth/v2/beacon/blocks/head"));
  const message = isRecord(head) ? head.message : undefined;
  const payload = isRecord(message) && isRecord(message.body) ? message.body.execution_payload : undefined;
  return isRecord(payload)
    ? { slot: numberIn(message, "slot"), block: BigInt(numberIn(payload, "block_number")) }
    : undefined;
}

export async function findBeaconChainId(url: string): Promise<number | undefined> {
  const contract = await ifServed(patientBeacon(url)("/eth/v1/config/deposit_contract"));
  return contract === undefined ? undefined : numberIn(contract, "chain_id");
}

function patientBeacon(url: string): Beacon {
  const beacon = beaconAt(url);
  return (path, body) => patiently({ pollingInterval: 1000 }, () => beacon(path, body), isPassingFault);
}

/** Some providers keep a few routes closed. */
function ifServed(answer: Promise<unknown>): Promise<unknown> {
  return answer.catch((error: unknown) => {
    if (!(error instanceof RequestError && CLOSED.includes(error.status ?? 0))) throw error;
  });
}

function ownerIn(row: unknown): PriorDeposit {
  return { pubkey: hexIn(row, "pubkey"), withdrawalCredentials: hexIn(row, "withdrawal_credentials") };
}

function stateIn(row: Record<string, unknown>): PriorDeposit["validator"] {
  return {
    index: numberIn(row, "index"),
    balanceGwei: BigInt(numberIn(row, "balance")),
    isLeaving: numberIn(row.validator, "exit_epoch") !== Infinity,
    hasStarted: !isRecord(row.validator) || row.validator.activation_epoch !== FAR_FUTURE_TEXT,
  };
}
