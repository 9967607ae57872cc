import type { Transport } from "viem";
import { isRecord } from "../common/isRecord";
import { StakesimError } from "../common/StakesimError";
import { remoteNode } from "./remoteNode";
import type { Eip1193Provider } from "./types";

/** Any EIP-1193 provider, whatever its library's own types for `request` are. */
export interface RequestProvider {
  request(request: never): Promise<unknown>;
}

export function toProvider(node: string | URL | Transport | RequestProvider): Eip1193Provider {
  if (typeof node === "string" || node instanceof URL) {
    if (/^https?:\/\//i.test(String(node).trim())) return remoteNode(String(node).trim());
    // The URL is not shown, as it may hold a key.
    throw new StakesimError("simulate takes a URL that starts with http:// or https://", {
      details: "For a WebSocket, give viem's webSocket(url)",
    });
  }
  // A retry would send a failed transaction again.
  const provider: unknown = typeof node === "function" ? node({ retryCount: 0 }) : node;
  if (!isRecord(provider) || typeof provider.request !== "function")
    throw new StakesimError("simulate takes a URL, a viem transport or client, or an EIP-1193 provider");
  return plainErrors(provider as unknown as RequestProvider);
}

// A viem client wraps the node's error, whose message and data the libraries above us need.
function plainErrors(node: RequestProvider): Eip1193Provider {
  return {
    async request(request) {
      try {
        return await node.request(request as never);
      } catch (error) {
        if (!isRecord(error) || typeof error.walk !== "function") throw error;
        const root: unknown = error.walk.call(error);
        if (!isRecord(root) || typeof root.code !== "number") throw error;
        throw Object.assign(new Error(String(root.message)), { code: root.code, data: root.data });
      }
    },
  };
}
