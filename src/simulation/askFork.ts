import { StakesimError } from "../common/StakesimError";
import { askUpstream, type Outcome, type Upstream } from "../common/upstream";
import type { DevNode } from "../devnet/DevNode";

const READS: readonly unknown[] = ["eth_call", "eth_getBlockByNumber"];

/**
 * A fork copies no native state, so an import has to ask the node that was forked.
 *
 * @param known That node, where the host can tell. Anvil is asked.
 */
export async function askFork(node: DevNode, known: Upstream | undefined, request: unknown): Promise<Outcome> {
  const [method, params] = Array.isArray(request) ? (request as unknown[]) : [];
  if (!READS.includes(method)) throw new StakesimError(`A fork's node is only asked for ${READS.join(" and ")}`);
  const upstream = known ?? (await forkedByAnvil(node));
  if (upstream) return askUpstream(upstream, String(method), params);
  throw new StakesimError("This node does not tell which URL it has forked", { details: "Give the rpcUrl" });
}

async function forkedByAnvil(node: DevNode): Promise<Upstream | undefined> {
  if (!node.isShared || !(await node.isAnvil())) return undefined;
  const url = (await node.send<{ forkConfig?: { forkUrl?: string | null } }>("anvil_nodeInfo")).forkConfig?.forkUrl;
  return url ? { url } : undefined;
}
