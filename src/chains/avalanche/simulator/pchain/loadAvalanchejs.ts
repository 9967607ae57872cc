import type * as Avalanchejs from "@avalabs/avalanchejs";
import { missingPeer } from "../../../../common/missingPeer";

export type { Avalanchejs };

/** Not for the client: it imports Node's `util`, which no browser has. */
export function loadAvalanchejs(): Promise<typeof Avalanchejs> {
  return import("@avalabs/avalanchejs").catch(missingPeer("The simulated P-Chain", "@avalabs/avalanchejs@5.2.0"));
}
