import { isRecord } from "../../../../common/isRecord";
import { messageOf, show } from "../../../../common/StakesimError";
import type { DevNode } from "../../../../devnet/DevNode";
import { toCb58 } from "../../client/ids";
import { BLOCKCHAIN_ID } from "../constants";
import { type PChain, readPChain } from "../state";
import { aggregate, HOSTED, SELF_HOSTED } from "./aggregator";
import { INFO, UPTIME, X_CHAIN } from "./nodeMethods";
import { PLATFORM } from "./platform";
import type { HttpAnswer, Methods } from "./types";

const [INVALID_REQUEST, NO_METHOD, REFUSED] = [-32600, -32601, -32000];

const ENDPOINTS = new Map([
  ["/ext/bc/P", PLATFORM],
  ["/ext/P", PLATFORM],
  ["/ext/bc/X", X_CHAIN],
  ["/ext/info", INFO],
  [`/ext/bc/${toCb58(BLOCKCHAIN_ID)}/validators`, UPTIME],
]);

/** Answers a POST to a node or to an aggregator, whether it came over HTTP or not. */
export async function route(node: DevNode, path: string, body: unknown): Promise<HttpAnswer> {
  const chain = await readPChain(node);
  const hosted = `/v1/signatureAggregator/${chain.network}/aggregateSignatures`;
  if (path === hosted) return aggregate(node, chain, HOSTED, body);
  if (path === "/aggregate-signatures") return aggregate(node, chain, SELF_HOSTED, body);
  const methods = ENDPOINTS.get(path);
  if (methods) return { status: 200, body: await answer(node, chain, methods, body) };
  const known = [...ENDPOINTS.keys(), hosted, "/aggregate-signatures"].join(", ");
  return { status: 404, body: { message: `Nothing is at ${show(path)}. The simulator has ${known}` } };
}

async function answer(node: DevNode, chain: PChain, methods: Methods, body: unknown): Promise<object> {
  const { id = null, method, params } = isRecord(body) ? body : ({} as Record<string, unknown>);
  const fail = (code: number, message: string): object => ({
    jsonrpc: "2.0",
    id,
    error: { code, message, data: null },
  });
  if (typeof method !== "string") return fail(INVALID_REQUEST, "A request needs a method");
  if (!Object.hasOwn(methods, method))
    return fail(NO_METHOD, `${show(method)} is not simulated. There are ${Object.keys(methods).join(", ")}`);
  const fields: unknown = Array.isArray(params) ? params[0] : params;
  try {
    return { jsonrpc: "2.0", id, result: await methods[method]?.(chain, isRecord(fields) ? fields : {}, node) };
  } catch (error) {
    return fail(REFUSED, messageOf(error));
  }
}
