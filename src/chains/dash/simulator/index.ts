import type { DashNetwork } from "../client/networks";

export { type Collateral, DashChain } from "./DashChain";
export { DashControls } from "./DashControls";

/** The options of the sandbox's Dash API. */
export interface DashOptions {
  /** Whose addresses are valid. Default: testnet. */
  network?: DashNetwork;
  /** For each client. Default: 2 on testnet, as the provider allows. */
  masternodes?: number;
  /** How many polls show a masternode still waiting for the provider. Default: 1. */
  polls?: number;
}
