import { fetchJson, RequestError } from "./fetchJson";
import { isRecord } from "./isRecord";
import { messageOf } from "./StakesimError";

/** The middleware's method that passes a read on to the node that was forked, whose URL it keeps to itself. */
export const ASK_FORK_METHOD = "stakesim_askFork";

/** A real network's JSON-RPC node. Any part of this may hold a key. */
export interface Upstream {
  url: string;
  headers?: Record<string, string>;
}

/** What came of one request, as plain data that holds no part of the URL. */
export interface Outcome {
  result?: unknown;
  /** The node's own refusal. */
  error?: { code: unknown; message: string };
  /** No answer in JSON-RPC came. */
  fault?: { message: string; status?: number; retryAfterMs?: number };
}

const TIMEOUT_MS = 60_000;
/** A shorter part of a URL is no key, and may be an ordinary word of the message. */
const SHORTEST_SECRET = 6;

export async function askUpstream(upstream: Upstream, method: string, params: unknown): Promise<Outcome> {
  const body = { jsonrpc: "2.0", id: 1, method, params };
  const { url, headers } = upstream;
  try {
    const answer = await fetchJson("The node", url, { body, headers, timeoutMs: TIMEOUT_MS, refusesPages: true });
    if (!isRecord(answer)) return { fault: { message: "The node's answer is not JSON" } };
    if (!isRecord(answer.error)) return { result: answer.result };
    return { error: { code: Number(answer.error.code), message: withoutSecrets(messageOf(answer.error), upstream) } };
  } catch (error) {
    const { status, retryAfterMs } = error instanceof RequestError ? error : ({} as Partial<RequestError>);
    return { fault: { message: withoutSecrets(messageOf(error), upstream), status, retryAfterMs } };
  }
}

/** Some servers quote the path or the key that they refuse. */
function withoutSecrets(message: string, { url, headers = {} }: Upstream): string {
  const parts = [url, ...Object.values(headers)].flatMap((text) => [text, ...text.split(/[\s/:@?&=#.]/)]);
  const secrets = parts.filter((part) => part.length >= SHORTEST_SECRET);
  return secrets.reduce((text, secret) => text.replaceAll(secret, "…"), message).slice(0, 400);
}
