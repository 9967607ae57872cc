import type { SimulatedNetwork } from "../../../chains/ethereum/beacon/config";
import type { ProfileName } from "../../../chains/profiles";
import type { ChainName } from "../../../chains/registry";

export interface NodeFlags {
  host: string;
  port: number;
  beaconPort: number;
  apiPort?: number;
  api: boolean;
  seed?: string;
  solana?: boolean;
  dash?: boolean;
  profile?: ProfileName;
  chains?: ChainName[];
  network?: SimulatedNetwork;
  rpc?: string;
  slotTime?: number;
  json?: boolean;
}
