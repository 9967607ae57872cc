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

/** These options say how to open the files, and what to check their messages against. */
export interface CheckExitFilesParameters extends Secrets, FolderOptions {
  /** The network's name. Default: the beacon node's network, or else any known one. */
  network?: string;
  /** The public key that must have signed every exit message. */
  pubkey?: string;
  /** A beacon node, in which each message's key is looked up by its validator index. */
  beaconUrl?: string;
  /** An execution node, to look at the code at each BLS change's address. */
  rpcUrl?: string;
}

/** This is the verdict on one exit message, or on a file that gave none. `place` says where it was found. */
export type CheckedExit = UnreadFile | (FoundExit & ExitVerdict & { pubkey?: Hex; isExiting?: boolean });
/** This is the verdict on one BLS-to-execution change. `place` says where it was found. */
export type CheckedBlsChange = { place: string; change: SignedBlsChange; pubkey?: Hex } & BlsChangeVerdict;

export interface CheckedMessages {
  /** This list also has the files that gave no message. */
  exits: CheckedExit[];
  blsChanges: CheckedBlsChange[];
}

/**
 * Returns a verdict for each exit message in these files and folders, and for each file that gave none. It needs
 * `beaconUrl` or `pubkey` to verify a signature. It throws if the beacon node is on another network than the one you
 * name.
 *
 * @example
 * const results = await checkExitFiles(["exits"], { beaconUrl, password });
 * const isSafe = results.length > 0 && results.every(({ verdict }) => verdict === "valid");
 */
export async function checkExitFiles(
  paths: readonly string[],
  parameters: CheckExitFilesParameters = {},
): Promise<CheckedExit[]> {
  return (await check(() => readExitFiles(paths, parameters), parameters)).exits;
}

/**
 * Does what `checkExitFiles` does, for files that may also hold BLS-to-execution changes.
 *
 * @example
 * const { exits, blsChanges } = await checkMessageFiles(["messages"], { beaconUrl });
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
