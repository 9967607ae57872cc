import type { DevNode } from "../../../../devnet/DevNode";
import type { PChain } from "../state";

export interface HttpAnswer {
  status: number;
  body: unknown;
}

/** One endpoint's JSON-RPC methods. */
export type Methods = Record<
  string,
  (chain: PChain, params: Record<string, unknown>, node: DevNode) => object | Promise<object>
>;
