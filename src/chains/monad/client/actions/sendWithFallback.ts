import type { BaseError, Hex } from "viem";
import type { Transaction } from "../types";

/**
 * Sends a transaction through a wallet and returns its hash. If the wallet refuses the access list, as Phantom does, it
 * sends once more without it. It never tries again after a refusal by the user, a revert, or a sign that the first
 * attempt got through, and throws the wallet's error instead.
 *
 * @example
 * const { tx } = await staker.buildStakeTx({ validatorId: 1, amount: "10" });
 * const hash = await sendWithFallback(wallet, tx);
 */
export async function sendWithFallback(
  wallet: { sendTransaction(tx: Transaction): Promise<Hex> },
  tx: Transaction,
): Promise<Hex> {
  try {
    return await wallet.sendTransaction(tx);
  } catch (error) {
    const { accessList, ...plain } = tx;
    if (accessList === undefined || !mayBeAccessListRefusal(error)) throw error;
    return wallet.sendTransaction(plain);
  }
}

// Nodes use the same two codes for these, and a second attempt after "already known" would stake twice.
const OTHER_CAUSES =
  /revert|VM Exception|already known|already imported|known transaction|nonce|underpriced|insufficient funds|rejected|denied/i;

function mayBeAccessListRefusal(error: unknown): boolean {
  // By name, since the wallet may come from another copy of viem.
  const isRefusal = (layer: unknown): boolean =>
    layer instanceof Error && /^Invalid(Input|Params)RpcError$/.test(layer.name);
  const { walk, details = "" } = error as Partial<BaseError>;
  return typeof walk === "function" && walk.call(error, isRefusal) !== null && !OTHER_CAUSES.test(details);
}
