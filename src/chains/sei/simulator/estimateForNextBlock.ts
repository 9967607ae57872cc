import { isRecord } from "../../../common/isRecord";
import type { DevNode } from "../../../devnet/DevNode";

/**
 * Anvil estimates in the latest block, where the height and time that Sei's mocks store are already there and cost next
 * to nothing to write. The transaction runs in the next one.
 */
export function estimateForNextBlock(
  node: DevNode,
  method: string,
  params: readonly unknown[],
): Promise<readonly unknown[]> | undefined {
  const [call, block, ...rest] = params;
  if (!isRecord(call)) return undefined;
  if (method === "eth_estimateGas" && (block ?? "latest") === "latest")
    return Promise.resolve([call, "pending", ...rest]);
  const lacksGas =
    /^eth_(sendTransaction(Sync)?|fillTransaction)$/.test(method) && (call.gas ?? undefined) === undefined;
  return lacksGas ? withGas(node, call, params) : undefined;
}

async function withGas(node: DevNode, call: object, params: readonly unknown[]): Promise<readonly unknown[]> {
  if (!(await node.isAnvil())) return params;
  // If this fails, so will the node's own estimate.
  const gas = await node.send("eth_estimateGas", call, "pending").catch(() => undefined);
  return [{ ...call, gas }, ...params.slice(1)];
}
