import { statSync } from "node:fs";
import { StakesimError } from "../../../common/StakesimError";
import { beaconAt, fetchValidators } from "../../../chains/ethereum/client/beaconClient";
import { chooseNetwork } from "../../../chains/ethereum/client/exits/checkExitFiles";
import { findKeystores, openKeystores } from "../../../chains/ethereum/client/exits/keystoreFiles";
import type { ExitNetwork } from "../../../chains/ethereum/client/exits/networks";
import { signExit } from "../../../chains/ethereum/client/exits/signExit";
import type { ExitFlags } from "./flags";
import { inFolders, printOrSave, secretsOf } from "./files";

export async function sign(paths: string[], flags: ExitFlags): Promise<void> {
  const { passwordDir: passwordFolder } = flags;
  if (passwordFolder !== undefined && !isFolder(passwordFolder))
    throw new StakesimError("--password-dir is not a folder");
  if (flags.passwordFile !== undefined && isFolder(flags.passwordFile))
    throw new StakesimError("--password-file is a folder. For a password for each keystore, give --password-dir");
  const keystores = await inFolders(flags, (options) => findKeystores(paths, options));
  const refuseSeveral = ({ length }: unknown[]): void => {
    if (flags.index !== undefined && length > 1)
      throw new StakesimError("--index is for one keystore. For several, give --beacon");
  };
  refuseSeveral(keystores);
  const beacon = flags.beacon === undefined ? undefined : beaconAt(flags.beacon);
  const network = (await chooseNetwork(flags.network, beacon)) as ExitNetwork;

  const keys = await openKeystores(keystores, { ...secretsOf(flags), passwordFolder });
  refuseSeveral(keys);
  const pubkeys = keys.map(({ pubkey }) => pubkey);
  const validators = beacon ? await fetchValidators(beacon, pubkeys) : [];
  const indexes = new Map(validators.map(({ pubkey, index }) => [pubkey, index]));
  const exits = keys.map(({ place, pubkey, secretKey }) => {
    const validatorIndex = flags.index ?? indexes.get(pubkey);
    if (validatorIndex === undefined)
      throw new StakesimError(`${place}: the beacon node has no validator with the key ${pubkey}`);
    return signExit({ secretKey, validatorIndex, network, epoch: flags.epoch });
  });
  await printOrSave(exits, flags);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Node's error would quote the path, which may be a password typed in its place.
    return false;
  }
}
