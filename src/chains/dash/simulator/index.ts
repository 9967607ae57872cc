export const DASH_NETWORKS = {
  testnet: { keyVersion: 140, scriptVersion: 19, port: 19_999, masternodes: 2 },
  mainnet: { keyVersion: 76, scriptVersion: 16, port: 9999, masternodes: 100_000 },
} as const;

export type DashNetwork = keyof typeof DASH_NETWORKS;

export interface DashOptions {
  /** Whose addresses are valid. Default: testnet. */
  network?: DashNetwork;
  /** For each client. Default: 2 on testnet, as the provider allows. */
  masternodes?: number;
  /** How many polls show a masternode still waiting for the provider. Default: 1. */
  polls?: number;
}

/** As `masternode outputs` names one. */
export interface Collateral {
  collateralHash: string;
  collateralIndex: number;
}

export interface DashControls {
  /** Makes an unspent output. Default: of 1,000 DASH. */
  fund(address: string, amountDuffs?: bigint): Promise<Collateral>;
  spend(output: Collateral): Promise<void>;
  /** The signed ProRegTx of each masternode that has become ready, in hex. */
  broadcasts(): Promise<string[]>;
}
