import type { Hex } from "viem";
import { StakesimError } from "../../../../common/StakesimError";
import { toPubkey } from "../../../../common/toHex";
import { type Beacon, beaconAt, fetchValidatorsByIndex, listOf } from "../beaconClient";
import { CHANGE_POOL } from "./broadcastBlsChange";
import type { Secrets } from "./ExitOpener";
import { findDeadEnds } from "./findDeadEnds";
import { parseMessage, type SignedBlsChange } from "./messages";
import { type ExitNetwork, fetchExitNetwork, toExitNetwork } from "./networks";
import {
  type FoundExit,
  type FoundMessage,
  readExitFiles,
  readMessageFiles,
  type UnreadFile,
} from "./readMessageFiles";
import { type BlsChangeVerdict, verifyBlsChanges } from "./verifyBlsChanges";
import { type ExitVerdict, verifyExits } from "./verifyExits";
import type { FolderOptions } from "./walkFiles";

export interface CheckExitFilesParameters extends Secrets, FolderOptions {
  /** Default: the beacon node's, or else any known one. */
  network?: string;
  /** The key of every exit message. */
  pubkey?: string;
  /** Looks up each message's key by its validator index. */
  beaconUrl?: string;
  /** An execution node, to look at the code at each BLS change's address. */
  rpcUrl?: string;
}

export type CheckedExit = UnreadFile | (FoundExit & ExitVerdict & { pubkey?: Hex; isExiting?: boolean });
export type CheckedBlsChange = { place: string; change: SignedBlsChange; pubkey?: Hex } & BlsChangeVerdict;

export interface CheckedMessages {
  /** With the files that gave no message. */
  exits: CheckedExit[];
  blsChanges: CheckedBlsChange[];
}

/**
 * A verdict for each message in these files and folders, and for each file that gave none.
 *
 * @example
 * const isSafe = (await checkExitFiles(["exits"], { beaconUrl, password })).every(({ verdict }) => verdict === "valid");
 */
export async function checkExitFiles(
  paths: readonly string[],
  parameters: CheckExitFilesParameters = {},
): Promise<CheckedExit[]> {
  return (await check(() => readExitFiles(paths, parameters), parameters)).exits;
}

/**
 * As `checkExitFiles`, for files that may hold BLS-to-execution changes too.
 *
 * @example
 * const { blsChanges } = await checkMessageFiles(["bls_to_execution_changes"], { beaconUrl });
 */
export function checkMessageFiles(
  paths: readonly string[],
  parameters: CheckExitFilesParameters = {},
): Promise<CheckedMessages> {
  return check(() => readMessageFiles(paths, parameters), parameters);
}

async function check(
  readFiles: () => Promise<(FoundMessage | UnreadFile)[]>,
  parameters: CheckExitFilesParameters,
): Promise<CheckedMessages> {
  const given = parameters.pubkey === undefined ? undefined : toPubkey(parameters.pubkey, "The public key");
  const beacon = parameters.beaconUrl === undefined ? undefined : beaconAt(parameters.beaconUrl);
  const network = await chooseNetwork(parameters.network, beacon);
  const read = await readFiles();
  const [found, foundChanges] = [read.filter((entry) => "exit" in entry), read.filter((entry) => "change" in entry)];
  const changes = foundChanges.map(({ change }) => change);
  const indexes = [...found.map(({ exit }) => exit), ...changes].map(({ validatorIndex }) => validatorIndex);
  const validators = beacon && (await fetchValidatorsByIndex(beacon, indexes));

  const items = found.map(({ exit }) => ({ exit, pubkey: given ?? validators?.get(exit.validatorIndex)?.pubkey }));
  const verdicts = await verifyExits(items, network);
  let next = 0;
  const exits = read.flatMap((entry): CheckedExit | [] => {
    if (!("exit" in entry)) return "change" in entry ? [] : entry;
    const [pubkey, verdict] = [items[next]?.pubkey, verdicts[next++] as ExitVerdict];
    const validator = validators?.get(entry.exit.validatorIndex);
    const isUnknown = validators && verdict.verdict === "well_formed_unverifiable";
    const reason = isUnknown ? `${verdict.reason}: the beacon node has no such validator` : verdict.reason;
    return { ...entry, ...verdict, reason, pubkey, isExiting: validator && Number.isFinite(validator.exitEpoch) };
  });

  const pool = beacon && changes.length > 0 ? listOf(await beacon(CHANGE_POOL)).map(parseMessage) : [];
  const pending = pool.flatMap((message) => ("change" in message ? message.change : []));
  const { rpcUrl, beaconUrl } = parameters;
  const code =
    rpcUrl !== undefined && changes.length > 0 ? await findDeadEnds(changes, { rpcUrl, beaconUrl, network }) : {};
  const chain = { network, validators, pending, pubkey: given, ...code };
  const blsChanges = verifyBlsChanges(changes, chain).map((verdict, index) => {
    const entry = foundChanges[index] as (typeof foundChanges)[number];
    return { ...entry, ...verdict, pubkey: validators?.get(entry.change.validatorIndex)?.pubkey };
  });
  return { exits, blsChanges };
}

export async function chooseNetwork(
  name: string | undefined,
  beacon: Beacon | undefined,
): Promise<ExitNetwork | undefined> {
  const named = name === undefined ? undefined : toExitNetwork(name);
  const running = beacon && (await fetchExitNetwork(beacon));
  if (named && running && named.genesisValidatorsRoot !== running.genesisValidatorsRoot)
    throw new StakesimError(`The beacon node is not on ${named.name}, but on ${running.name}`);
  return running ?? named;
}
