export const DASH_NETWORKS = {
  testnet: { keyVersion: 140, scriptVersion: 19, port: 19_999, masternodes: 2 },
  mainnet: { keyVersion: 76, scriptVersion: 16, port: 9999, masternodes: 100_000 },
} as const;

export type DashNetwork = keyof typeof DASH_NETWORKS;
