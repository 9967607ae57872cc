import type { Hex } from "viem";
import { listFiles } from "../../common/listFiles";
import { mapConcurrently } from "../../common/mapConcurrently";
import { readBytes } from "../../common/readText";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { toPubkey } from "../../common/toHex";
import { type Beacon, beaconAt, fetchValidatorsByIndex } from "../beaconClient";
import { ExitOpener, LockedError, type Secrets } from "./ExitOpener";
import type { SignedExit } from "./messages";
import { type ExitNetwork, fetchExitNetwork, toExitNetwork } from "./networks";
import { type ExitVerdict, verifyExits } from "./verifyExits";

export const MAX_FILE_MEGABYTES = 50;
/** As many as Node has threads for key derivation. */
export const DECRYPTIONS_AT_ONCE = 4;

export interface CheckExitFilesParameters extends Secrets {
  /** Default: the beacon node's, or else any known one. */
  network?: string;
  /** The key of every message. */
  pubkey?: string;
  /** Looks up each message's key by its validator index. */
  beaconUrl?: string;
}

export type FoundExit = { place: string; exit: SignedExit };
export type UnreadFile = { place: string; verdict: "unreadable" | "not_decrypted"; reason: string };
export type CheckedExit = UnreadFile | (FoundExit & ExitVerdict & { pubkey?: Hex; isExiting?: boolean });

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
  const given = parameters.pubkey === undefined ? undefined : toPubkey(parameters.pubkey, "The public key");
  const beacon = parameters.beaconUrl === undefined ? undefined : beaconAt(parameters.beaconUrl);
  const network = await chooseNetwork(parameters.network, beacon);
  const read = await readExitFiles(paths, parameters);
  const found = read.filter((entry) => "exit" in entry);

  const validators =
    beacon &&
    (await fetchValidatorsByIndex(
      beacon,
      found.map(({ exit }) => exit.validatorIndex),
    ));
  const items = found.map(({ exit }) => ({ exit, pubkey: given ?? validators?.get(exit.validatorIndex)?.pubkey }));
  const verdicts = await verifyExits(items, network);
  let next = 0;
  return read.map((entry): CheckedExit => {
    if (!("exit" in entry)) return entry;
    const [pubkey, verdict] = [items[next]?.pubkey, verdicts[next++] as ExitVerdict];
    const validator = validators?.get(entry.exit.validatorIndex);
    const isUnknown = validators && verdict.verdict === "well_formed_unverifiable";
    const reason = isUnknown ? `${verdict.reason}: the beacon node has no such validator` : verdict.reason;
    return { ...entry, ...verdict, reason, pubkey, isExiting: validator && Number.isFinite(validator.exitEpoch) };
  });
}

export async function readExitFiles(paths: readonly string[], secrets: Secrets): Promise<(FoundExit | UnreadFile)[]> {
  const opener = new ExitOpener(secrets);
  const read = await mapConcurrently(
    listFiles(paths),
    DECRYPTIONS_AT_ONCE,
    async (path): Promise<(FoundExit | UnreadFile)[]> => {
      try {
        const exits = await opener.open(readBytes(path, MAX_FILE_MEGABYTES));
        return exits.map((exit, index) => ({ place: exits.length > 1 ? `${path}: entry ${index + 1}` : path, exit }));
      } catch (error) {
        return [
          {
            place: path,
            verdict: error instanceof LockedError ? "not_decrypted" : "unreadable",
            reason: messageOf(error),
          },
        ];
      }
    },
  );
  return read.flat();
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
