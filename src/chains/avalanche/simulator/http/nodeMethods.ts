import { show, StakesimError } from "../../../../common/StakesimError";
import { NETWORKS, P_CHAIN_ID } from "../../client/constants";
import { formatNodeId, parseNodeId, toCb58 } from "../../client/ids";
import type { L1Validator, PChain } from "../state";
import type { Methods } from "./types";

// What libraries ask before they build a P-Chain transaction.

export const INFO: Methods = {
  "info.getNetworkID": ({ network }) => ({ networkID: String(NETWORKS[network].id) }),
  "info.getBlockchainID"({ network }, { alias }) {
    const { xBlockchainID, cBlockchainID } = NETWORKS[network];
    const blockchainID = new Map<unknown, string>(
      Object.entries({ X: xBlockchainID, C: cBlockchainID, P: toCb58(P_CHAIN_ID) }),
    ).get(alias);
    if (blockchainID === undefined) throw new StakesimError(`there is no ID with alias ${show(alias)}`);
    return { blockchainID };
  },
};

export const X_CHAIN: Methods = {
  "avm.getTxFee": () => ({ txFee: "1000000", createAssetTxFee: "10000000" }),
  "avm.getAssetDescription"({ network }, { assetID }) {
    const { avaxAssetID } = NETWORKS[network];
    if (assetID !== "AVAX" && assetID !== avaxAssetID) throw new StakesimError(`asset ${show(assetID)} not found`);
    return { assetID: avaxAssetID, name: "Avalanche", symbol: "AVAX", denomination: "9" };
  },
};

/** The L1 node's own, with plain JSON numbers. */
export const UPTIME: Methods = {
  "validators.getCurrentValidators": (chain, { nodeIDs }) => ({
    validators: chosenValidators(chain, nodeIDs).map(
      ({ validationID, nodeID, weight, startTime, balance, uptime }) => ({
        validationID: toCb58(validationID),
        nodeID: formatNodeId(nodeID),
        weight: Number(weight),
        startTimestamp: Number(startTime),
        isActive: balance > 0n,
        isL1Validator: true,
        isConnected: !chain.offline.includes(nodeID),
        uptimePercentage: chain.time === startTime ? 100 : (100 * Number(uptime)) / Number(chain.time - startTime),
        uptimeSeconds: Number(uptime),
      }),
    ),
  }),
};

/** With no ids, all of them. */
export function chosenValidators({ validators }: PChain, nodeIDs: unknown): L1Validator[] {
  if (!Array.isArray(nodeIDs ?? [])) throw new StakesimError("nodeIDs must be a list");
  const wanted = new Set(((nodeIDs ?? []) as string[]).map(parseNodeId));
  return validators.filter(({ nodeID }) => wanted.size === 0 || wanted.has(nodeID));
}
