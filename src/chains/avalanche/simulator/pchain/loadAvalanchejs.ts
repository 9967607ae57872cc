import type * as Avalanchejs from "@avalabs/avalanchejs";
import { missingPeer } from "../../../../common/missingPeer";

export type { Avalanchejs };

/** Not for the client: it imports Node's `util`, which no browser has. */
export function loadAvalanchejs(): Promise<typeof Avalanchejs> {
  return import("@avalabs/avalanchejs")
    .then(withL1s)
    .catch(missingPeer("The simulated P-Chain", "@avalabs/avalanchejs@5.2.0"));
}

/** A project may have an old version for its own use, which the peer's range must let it keep. */
function withL1s(library: typeof Avalanchejs): typeof Avalanchejs {
  if (typeof library.pvmSerial?.isRegisterL1ValidatorTx === "function") return library;
  throw new Error("This version of avalanchejs knows no L1s");
}
