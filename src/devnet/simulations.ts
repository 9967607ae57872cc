import { reasonIn, revertDataOf } from "../common/errorFields";
import { isRecord } from "../common/isRecord";
import { REASON_METHOD } from "./methods";
import type { Eip1193Provider } from "./types";

// A transaction's hash does not say which node has it. The set is global because the package has two builds.
const KEY = Symbol.for("stakesim.simulations");
const known = ((globalThis as Record<symbol, unknown>)[KEY] ??= new Set()) as Set<WeakRef<Eip1193Provider>>;

export function register(provider: Eip1193Provider): void {
  for (const ref of known) if (ref.deref() === undefined) known.delete(ref);
  known.add(new WeakRef(provider));
}

/** From the newest of this process's simulations that has mined the transaction. Nothing if none has. */
export async function findOutcome(hash: string): Promise<{ hasFailed: boolean; reason?: string } | undefined> {
  for (const provider of newestFirst()) {
    const ask = (method: string): Promise<unknown> => provider.request({ method, params: [hash] }).catch(() => null);
    const receipt = (await ask("eth_getTransactionReceipt")) as { status: string } | null;
    if (receipt)
      return {
        hasFailed: receipt.status === "0x0",
        reason: ((await ask(REASON_METHOD)) as string | null) ?? undefined,
      };
  }
  return undefined;
}

/**
 * An ethers 6 Contract makes a new error for a read that fails, with the call and its bytes but not the node's words.
 * So this makes the call again, and takes the reason if it fails with the same bytes.
 */
export async function reasonOfRead(error: unknown, providers = newestFirst()): Promise<string | undefined> {
  if (!isRecord(error) || error.action !== "call" || !isRecord(error.transaction)) return undefined;
  const { from, to, data } = error.transaction;
  for (const provider of providers) {
    const again = await provider.request({ method: "eth_call", params: [{ from, to, data }, "latest"] }).then(
      () => undefined,
      (failure: unknown) => failure,
    );
    const reason = revertDataOf(again) === error.data ? reasonIn(again) : undefined;
    if (reason !== undefined) return reason;
  }
  return undefined;
}

function newestFirst(): Eip1193Provider[] {
  return [...known].reverse().flatMap((ref) => ref.deref() ?? []);
}
