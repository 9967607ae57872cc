import { fetchJson } from "../common/fetchJson";
import { isRecord } from "../common/isRecord";
import { StakesimError } from "../common/StakesimError";
import type { Eip1193Provider } from "./types";

const TIMEOUT_MS = 300_000;

export function remoteNode(url: string, name = "The node"): Eip1193Provider {
  return {
    async request({ method, params = [] }) {
      const body = { jsonrpc: "2.0", id: 1, method, params };
      const answer = await fetchJson(name, url, { body, timeoutMs: TIMEOUT_MS });
      if (!isRecord(answer)) throw new StakesimError(`${name} does not speak JSON-RPC`);
      if (!isRecord(answer.error)) return answer.result;
      const { message, code, data } = answer.error;
      throw Object.assign(new Error(String(message)), { code, data });
    },
  };
}
