import type { Hex } from "viem";
import { madeUp } from "./constants";
import { madeUpSecretKey, nodeKeys } from "./nodeKeys";
import type { PChain } from "./state";

/** What the controls change on the P-Chain. The driver applies them, so that two cannot cross. */
export type Edit =
  | { kind: "fund"; address: Hex; amount: string }
  | { kind: "addKey"; secretKey?: Hex }
  | { kind: "setOnline"; nodeID: Hex; isOnline: boolean };

/** Gives the secret key, if it added one. */
export function applyEdit(chain: PChain, edit: Edit): Hex | null {
  switch (edit.kind) {
    case "fund":
      mint(chain, edit.address, BigInt(edit.amount));
      return null;
    case "addKey": {
      const { blsPublicKey, secretKey } = nodeKeys(
        edit.secretKey ?? madeUpSecretKey(Object.keys(chain.secretKeys).length),
      );
      return (chain.secretKeys[blsPublicKey] = secretKey);
    }
    case "setOnline":
      chain.offline = [
        ...chain.offline.filter((nodeID) => nodeID !== edit.nodeID),
        ...(edit.isOnline ? [] : [edit.nodeID]),
      ];
      return null;
  }
}

export function mint(chain: PChain, address: Hex, amount: bigint): void {
  const txID = madeUp(`funding ${chain.transactions.length}`);
  chain.transactions.push(txID);
  chain.utxos.push({ txID, index: 0, amount, locktime: 0n, threshold: 1, addresses: [address] });
}
