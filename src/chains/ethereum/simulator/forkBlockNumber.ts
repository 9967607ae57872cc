import type { DevNode } from "../../../devnet/DevNode";

/** Nothing if the node is not a fork. */
export async function forkBlockNumber(node: DevNode): Promise<number | undefined> {
  const metadata = await node.send<{ forkedNetwork?: { forkBlockNumber: number } | null }>("hardhat_metadata");
  return metadata.forkedNetwork?.forkBlockNumber;
}
