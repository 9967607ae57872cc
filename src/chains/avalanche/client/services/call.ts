import { fetchJson } from "../../../../common/fetchJson";
import { isRecord } from "../../../../common/isRecord";
import { StakesimError } from "../../../../common/StakesimError";
import type { Endpoints } from "../types";

const TIMEOUT_MS = 60_000;
const RETRY_EVERY_MS = 2000;
const RETRY_FOR_MS = 30_000;

export function post(name: string, url: string, body: object, { fetch }: Endpoints): Promise<unknown> {
  return fetchJson(name, url, { body, fetch, timeoutMs: TIMEOUT_MS });
}

export async function callRpc<Result>(
  name: string,
  url: string,
  method: string,
  params: object,
  endpoints: Endpoints,
): Promise<Result> {
  const answer = await post(name, url, { jsonrpc: "2.0", id: 1, method, params }, endpoints);
  if (isRecord(answer) && isRecord(answer.result)) return answer.result as Result;
  if (!isRecord(answer) || !isRecord(answer.error)) throw new StakesimError(`${name} does not speak JSON-RPC`);
  throw new StakesimError(`${name} refused ${method}: ${String(answer.error.message)}`);
}

/** Keeps the query, which may hold an access key. */
export function withPath(url: string, place: string, edit: (path: string) => string): string {
  if (!URL.canParse(url)) throw new StakesimError(`${place} is not a URL`);
  const parsed = new URL(url);
  parsed.pathname = edit(parsed.pathname.replace(/\/$/, ""));
  return parsed.href;
}

export async function retry<T>(
  attempt: () => Promise<T>,
  mayPass: (error: unknown) => boolean,
  { retryForMs = RETRY_FOR_MS }: Endpoints,
): Promise<T> {
  for (const deadline = Date.now() + retryForMs; ;) {
    try {
      return await attempt();
    } catch (error) {
      const left = deadline - Date.now();
      if (!mayPass(error) || !(left > 0)) throw error;
      await new Promise((resolve) => setTimeout(resolve, Math.min(left, RETRY_EVERY_MS)));
    }
  }
}
