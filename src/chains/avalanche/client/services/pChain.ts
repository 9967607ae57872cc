import type { Hex } from "viem";
import { networkOf } from "../constants";
import { toCb58 } from "../ids";
import type { Endpoints } from "../types";
import { callRpc, withPath } from "./call";

/** What the client reads of `platform.getCurrentValidators`. */
export interface ListedValidator {
  validationID: string;
  weight: string;
  minNonce: string;
}

export async function callPChain<Result>(endpoints: Endpoints, method: string, params: object = {}): Promise<Result> {
  const base = endpoints.pChainUrl ?? networkOf(endpoints.network).url;
  const url = withPath(base, "pChainUrl", (path) => (/\/ext\/(bc\/)?P$/.test(path) ? path : `${path}/ext/bc/P`));
  return callRpc("The P-Chain", url, `platform.${method}`, params, endpoints);
}

/** By id rather than by node, as a node that has left can be back under another. */
export async function findValidator(
  endpoints: Endpoints,
  subnetID: Hex,
  validationID: Hex,
): Promise<ListedValidator | undefined> {
  const params = { subnetID: toCb58(subnetID) };
  const { validators } = await callPChain<{ validators: ListedValidator[] }>(endpoints, "getCurrentValidators", params);
  const id = toCb58(validationID);
  return validators.find((validator) => validator.validationID === id);
}
