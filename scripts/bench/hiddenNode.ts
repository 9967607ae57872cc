import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { Eip1193Provider } from "../../src/devnet/types";

interface Request {
  id: unknown;
  method: string;
  params?: unknown[];
}

export interface HiddenNode {
  url: string;
  /** May answer a request in the node's place: with a part of a JSON-RPC answer, or with an HTTP status. */
  fault?: (request: Request, answer: () => Promise<object>) => Promise<object | number | undefined>;
  stop(): void;
}

const NATIVE = /^0x0{32}(000010[01].|57ae51..)$/i;
const NOTHING: Record<string, string> = {
  eth_getCode: "0x",
  eth_getStorageAt: `0x${"0".repeat(64)}`,
  eth_getBalance: "0x0",
  eth_getTransactionCount: "0x0",
};
const PUBLIC =
  /^(eth_(get(Block|Transaction|Code|StorageAt|Balance|Logs)\w*|call|chainId|blockNumber|gasPrice)|net_version)$/;

/** Serves a simulated network as Sei's own node would: no code or storage behind the precompiles, and bare reverts. */
export async function hiddenNode(provider: Eip1193Provider): Promise<HiddenNode> {
  const answer = async ({ method, params = [] }: Request): Promise<object> => {
    if (!PUBLIC.test(method)) return { error: { code: -32601, message: `the method ${method} does not exist` } };
    if (method in NOTHING && NATIVE.test(String(params[0]))) return { result: NOTHING[method] };
    return provider.request({ method, params }).then(
      (result) => ({ result }),
      () => ({ error: { code: -32000, message: "execution reverted" } }),
    );
  };
  const serve = async (body: Request | Request[], response: ServerResponse): Promise<void> => {
    const answers: object[] = [];
    for (const request of [body].flat()) {
      const given = (await node.fault?.(request, () => answer(request))) ?? (await answer(request));
      if (typeof given === "number") return void response.writeHead(given).end();
      answers.push({ jsonrpc: "2.0", id: request.id, ...given });
    }
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify(Array.isArray(body) ? answers : answers[0]));
  };
  const server = createServer(
    (request, response) => void json(request).then((body) => serve(body as Request, response)),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const node: HiddenNode = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v2/s3cret-key`,
    stop: () => server.close().closeAllConnections(),
  };
  return node;
}
