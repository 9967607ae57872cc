import { isRecord } from "./isRecord";
import { messageOf, StakesimError } from "./StakesimError";

export interface JsonRequest {
  /** Added to the URL's own. */
  path?: string;
  /** Makes it a POST. */
  body?: unknown;
  headers?: Record<string, string>;
  timeoutMs: number;
  redirect?: "manual";
  /** A proxy's own page can come with status 200 or 400, and pass for the node's own yes or no. */
  refusesPages?: boolean;
  fetch?: (url: URL, init: RequestInit) => Promise<Response>;
}

/** It has no status if no whole answer came. */
export class RequestError extends StakesimError {
  constructor(
    message: string,
    readonly status?: number,
    /** From the header Retry-After. */
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/** Gives nothing for an answer that is not JSON. No error holds the URL, which may carry an access key. */
export async function fetchJson(name: string, base: string, request: JsonRequest): Promise<unknown> {
  const { path = "", body, timeoutMs, fetch = globalThis.fetch } = request;
  if (!URL.canParse(base)) throw new StakesimError(`${name}'s URL is not a URL`);
  const url = new URL(base);
  const headers: Record<string, string> = { accept: "application/json", "content-type": "application/json" };
  if (url.username || url.password)
    headers.authorization = `Basic ${btoa(decodeURIComponent(`${url.username}:${url.password}`))}`;
  Object.assign(url, {
    username: "",
    password: "",
    pathname: path ? url.pathname.replace(/\/$/, "") + path : url.pathname,
  });

  const failure = `${name} did not answer${path && ` ${path}`}`;
  let response: Response;
  let text: string;
  try {
    response = await fetch(url, {
      method: body === undefined ? "GET" : "POST",
      headers: { ...headers, ...request.headers },
      body: JSON.stringify(body),
      redirect: request.redirect,
      signal: AbortSignal.timeout(timeoutMs),
    });
    text = await response.text();
  } catch (error) {
    const code = isRecord(error) && isRecord(error.cause) ? error.cause.code : undefined;
    // For a header that cannot be sent, fetch quotes its value.
    const cause = /header/i.test(messageOf(error)) ? "a header is not valid" : messageOf(error);
    throw new RequestError(`${failure}: ${cause}${typeof code === "string" ? ` (${code})` : ""}`);
  }
  const answer = parseOrNothing(text);
  if ((response.ok || response.status === 400) && request.refusesPages && /^\s*</.test(text))
    throw new RequestError(`${failure}: a web page came`);
  if (response.ok) return answer;
  // The Beacon API gives the reason for each item of a list that it refuses.
  const failures: unknown[] = isRecord(answer) && Array.isArray(answer.failures) ? answer.failures : [];
  const stated = isRecord(answer) ? (messageIn(failures[0]) ?? answer.message ?? messageIn(answer.error)) : undefined;
  const said =
    typeof stated === "string" ? `, ${JSON.stringify(withoutKeys(stated, new URL(base)).slice(0, 300))}` : "";
  const lead = response.status === 400 ? `${name} refused it` : failure;
  throw new RequestError(`${lead}: status ${response.status}${said}`, response.status, retryAfterMs(response));
}

/** A server may quote the request, and any long part of the URL may be its access key. */
function withoutKeys(text: string, { pathname, search, username, password }: URL): string {
  const parts = [pathname, search, username, password].flatMap((part) => part.match(/[^/?&=]{8,}/g) ?? []);
  return parts.reduce((rest, part) => rest.replaceAll(part, "…"), text);
}

function messageIn(error: unknown): unknown {
  return isRecord(error) ? error.message : error;
}

/** It is seconds, or a date. */
function retryAfterMs({ headers }: Response): number | undefined {
  const value = headers.get("retry-after") ?? "";
  const ms = /^[\d.]+$/.test(value) ? 1000 * Number(value) : Date.parse(value) - Date.now();
  return ms > 0 ? ms : undefined;
}

function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
