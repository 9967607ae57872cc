import type { Hex } from "viem";
import { FORK_NAMES, FORKS, type Forks } from "../../beacon/forks";
import { isRecord } from "../../../../common/isRecord";
import { show, StakesimError } from "../../../../common/StakesimError";
import { type Beacon, hexIn } from "../beaconClient";

/**
 * This describes a network for which exits are signed. A signature depends on the genesis validators root and on the
 * Capella fork's version. The other forks' versions serve only to explain a wrong signature.
 */
export interface ExitNetwork {
  name: string;
  genesisValidatorsRoot: Hex;
  versions: Partial<Forks["versions"]> & { capella: Hex };
}

export const EXIT_NETWORKS: readonly ExitNetwork[] = Object.entries(FORKS).map(([name, forks]) => ({ name, ...forks }));

export function toExitNetwork(network: string | ExitNetwork): ExitNetwork {
  if (typeof network !== "string") return network;
  const found = EXIT_NETWORKS.find(({ name }) => name === network.trim().toLowerCase());
  if (found) return found;
  throw new StakesimError(`Unknown network ${show(network)}`, {
    details: `Known: ${Object.keys(FORKS).join(", ")}. For any other, give a beacon node`,
  });
}

/** @param capella For a node that does not tell. */
export async function fetchExitNetwork(beacon: Beacon, capella?: Hex): Promise<ExitNetwork> {
  const genesisValidatorsRoot = hexIn(await beacon("/eth/v1/beacon/genesis"), "genesis_validators_root");
  const spec = await beacon("/eth/v1/config/spec");
  const known = EXIT_NETWORKS.find((network) => network.genesisValidatorsRoot === genesisValidatorsRoot);
  const versions: Partial<Forks["versions"]> = { ...known?.versions, ...(capella && { capella }) };
  for (const fork of FORK_NAMES) {
    const key = `${fork.toUpperCase()}_FORK_VERSION`;
    if (isRecord(spec) && key in spec) versions[fork] = hexIn(spec, key);
  }
  if (versions.capella === undefined) throw new StakesimError("The beacon node's answer lacks CAPELLA_FORK_VERSION");
  return {
    name: known?.name ?? "the node's network",
    genesisValidatorsRoot,
    versions: { ...versions, capella: versions.capella },
  };
}
