import { show, StakesimError } from "../../../common/StakesimError";

/** This is the address of the Warp precompile, which sends and verifies messages between chains. */
export const WARP_MESSENGER_ADDRESS = "0x0200000000000000000000000000000000000005";
/** This is the P-Chain's blockchain id, which is also the primary network's subnet id. */
export const P_CHAIN_ID = "0x0000000000000000000000000000000000000000000000000000000000000000";
export const QUORUM_PERCENTAGE = 67;

export const NETWORKS = {
  fuji: {
    id: 5,
    hrp: "fuji",
    url: "https://api.avax-test.network",
    cChainId: 43113,
    avaxAssetID: "U8iRqJoiJm8xZHAacmvYyZVwqQx6uDNtQeP3CQ6fcgQk3JqnK",
    xBlockchainID: "2JVSBoinj9C2J33VntvzYtVJNZdN2NKiwwKjcumHUWEb5DbBrm",
    cBlockchainID: "yH8D7ThNJkxmtkuv2jgBa4P1Rn3Qpr4pPr7QYNfcdoS6k6HWp",
  },
  mainnet: {
    id: 1,
    hrp: "avax",
    url: "https://api.avax.network",
    cChainId: 43114,
    avaxAssetID: "FvwEAhmxKfeiG8SnEvq42hc6whRyY3EFYAvebMqDNDGCgxN5Z",
    xBlockchainID: "2oYMBNV4eNHyqk2fjjV5nVQLDbtmNJzq5s3qs3Lo6ftnC6FByM",
    cBlockchainID: "2q9e4r6Mu3U68nU1fYjgbR6JvwrRx36CohpAX5UQxse55x1Q5",
  },
} as const;

/** This names the Avalanche network whose ids, address prefix and public services the client uses. */
export type Network = keyof typeof NETWORKS;

export function networkOf(name: Network): (typeof NETWORKS)[Network] {
  if (Object.hasOwn(NETWORKS, name)) return NETWORKS[name];
  throw new StakesimError(`network must be "fuji" or "mainnet", not ${show(name)}`);
}
