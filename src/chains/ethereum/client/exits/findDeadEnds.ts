import { createClient, type Hex } from "viem";
import { getChainId } from "viem/actions";
import { getAddress } from "viem/utils";
import { networkOfChain } from "../../beacon/networks";
import { StakesimError } from "../../../../common/StakesimError";
import { clientOptions, refuseOtherChain } from "../deposits/askNodes";
import { findDeadEnd } from "../deposits/contracts";
import type { SignedBlsChange } from "./messages";
import { EXIT_NETWORKS, type ExitNetwork } from "./networks";

/**
 * What an execution node shows to be at the changes' addresses, if ether could never leave it. On another chain the
 * addresses would have no code and pass, so `network` is that node's where it is a public one.
 */
export async function findDeadEnds(
  changes: readonly SignedBlsChange[],
  { rpcUrl, beaconUrl, network }: { rpcUrl: string; beaconUrl?: string; network?: ExitNetwork },
): Promise<{ deadEnds: Map<Hex, string | undefined>; network?: ExitNetwork }> {
  const client = createClient(clientOptions(rpcUrl));
  const chainId = await getChainId(client);
  await refuseOtherChain(beaconUrl, chainId);
  const runs = networkOfChain(chainId);
  if (runs && network && network.versions.genesis !== runs.forkVersion)
    throw new StakesimError(`The execution node is on ${runs.name}, not on ${network.name}`);

  const deadEnds = new Map<Hex, string | undefined>();
  for (const address of new Set(changes.map(({ toExecutionAddress }) => toExecutionAddress)))
    deadEnds.set(address, await findDeadEnd(client, getAddress(address)));
  return { deadEnds, network: network ?? EXIT_NETWORKS.find(({ versions }) => versions.genesis === runs?.forkVersion) };
}
