import type { DashNetwork } from "../client/networks";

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
