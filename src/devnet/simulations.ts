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
  for (const provider of [...known].reverse().flatMap((ref) => ref.deref() ?? [])) {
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
