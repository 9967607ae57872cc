import type { Hex } from "viem";
import { RequestError } from "../../common/fetchJson";
import { isRecord } from "../../common/isRecord";
import { StakesimError } from "../../common/StakesimError";
import { type Beacon, beaconAt, fetchValidatorRows, hexIn, listOf, numberIn } from "../beaconClient";
import { patiently } from "./patiently";
import { toPubkeySet } from "./toPubkeySet";
import type { PriorDeposit } from "./types";

/** A node that is further behind than this does not speak for the chain. */
const MAX_SYNC_DISTANCE = 8;

/**
 * The validators and pending deposits that a beacon node has for these keys, and that node's fork version. It throws
 * if the node says that it is behind.
 *
 * @example
 * const { prior, forkVersion } = await findDepositsOnBeacon("http://127.0.0.1:5052", { pubkeys });
 */
export async function findDepositsOnBeacon(
  url: string,
  { pubkeys, state = "head" }: { pubkeys: readonly Hex[]; state?: string },
): Promise<{ prior: PriorDeposit[]; forkVersion: Hex }> {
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
  const validators = (await fetchValidatorRows(beacon, [...wanted], state)).map((row) => ({
    ...ownerIn(row.validator),
    validator: "balance" in row ? stateIn(row) : undefined,
  }));
  return { prior: [...validators, ...pending], forkVersion };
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
  const isPassing = (error: unknown): boolean =>
    error instanceof RequestError &&
    (error.status === undefined
      ? !/ECONNREFUSED|ENOTFOUND|timeout/.test(error.message)
      : [429, 500, 502, 503, 504].includes(error.status));
  return (path, body) => patiently({ pollingInterval: 1000 }, () => beacon(path, body), isPassing);
}

/** Some providers keep a few routes closed. */
function ifServed(answer: Promise<unknown>): Promise<unknown> {
  return answer.catch((error: unknown) => {
    if (!(error instanceof RequestError && [403, 404, 405, 501].includes(error.status ?? 0))) throw error;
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
  };
}
