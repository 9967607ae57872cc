import { basename } from "node:path";
import { mapConcurrently } from "../../common/mapConcurrently";
import { readText } from "../../common/readText";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { beaconAt, fetchValidators } from "../../ethereum/beaconClient";
import { chooseNetwork, DECRYPTIONS_AT_ONCE } from "../../ethereum/exits/checkExitFiles";
import type { ExitNetwork } from "../../ethereum/exits/networks";
import { openKeystore, signExit } from "../../ethereum/exits/signExit";
import type { ExitFlags } from ".";
import { inputsOf, printOrSave, secretsOf } from "./files";

export async function sign(paths: string[], flags: ExitFlags): Promise<void> {
  // deposit-cli leaves this file among the keystores.
  const files = inputsOf(paths, flags).filter(
    (path) => paths.includes(path) || !basename(path).startsWith("deposit_data"),
  );
  if (files.length === 0) throw new StakesimError("There are no keystores");
  if (flags.index !== undefined && files.length > 1)
    throw new StakesimError("--index is for one keystore. For several, give --beacon");
  const beacon = flags.beacon === undefined ? undefined : beaconAt(flags.beacon);
  const network = (await chooseNetwork(flags.network, beacon)) as ExitNetwork;

  const { password = "" } = secretsOf(flags);
  const keys = await mapConcurrently(files, DECRYPTIONS_AT_ONCE, async (path) => {
    const key = await openKeystore(readText(path, 1), password).catch((error: unknown) => {
      throw new StakesimError(`${path}: ${messageOf(error)}`);
    });
    return { path, ...key };
  });
  const validators = beacon
    ? await fetchValidators(
        beacon,
        keys.map(({ pubkey }) => pubkey),
      )
    : [];
  const indexes = new Map(validators.map(({ pubkey, index }) => [pubkey, index]));
  const exits = keys.map(({ path, pubkey, secretKey }) => {
    const validatorIndex = flags.index ?? indexes.get(pubkey);
    if (validatorIndex === undefined)
      throw new StakesimError(`${path}: the beacon node has no validator with the key ${pubkey}`);
    return signExit({ secretKey, validatorIndex, network, epoch: flags.epoch });
  });
  printOrSave(exits, flags);
}
