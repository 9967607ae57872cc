import { isRecord } from "../common/isRecord";
import { READ_REASON_METHOD, REASON_METHOD } from "./methods";
import type { Eip1193Provider } from "./types";

// A transaction's hash does not say which node has it. The set is global because the package has two builds.
const KEY = Symbol.for("stakesim.simulations");
const known = ((globalThis as Record<symbol, unknown>)[KEY] ??= new Set()) as Set<WeakRef<Eip1193Provider>>;

const PATIENCE_MS = 2000;
const LATE = Symbol("late");
const slow = new WeakSet<Eip1193Provider>();

export function register(provider: Eip1193Provider): void {
  for (const ref of known) if (ref.deref() === undefined) known.delete(ref);
  known.add(new WeakRef(provider));
}

/** From the newest of this process's simulations that has mined the transaction. Nothing if none has. */
export function findOutcome(hash: string): Promise<{ hasFailed: boolean; reason?: string } | undefined> {
  return firstAnswer(async (provider) => {
    const receipt = await ask<{ status: string }>(provider, "eth_getTransactionReceipt", hash);
    return receipt && { hasFailed: receipt.status === "0x0", reason: await ask<string>(provider, REASON_METHOD, hash) };
  });
}

/** For the error that an ethers 6 Contract has made of a read. Without a provider, it asks this process's simulations. */
export async function reasonOfRead(error: unknown, provider?: Eip1193Provider): Promise<string | undefined> {
  if (!isRecord(error) || error.action !== "call" || !isRecord(error.transaction)) return undefined;
  const { to, data } = error.transaction;
  const read = (node: Eip1193Provider): Promise<string | undefined> => ask(node, READ_REASON_METHOD, { to, data });
  return provider ? read(provider) : firstAnswer(read);
}

/** A fork whose node has stopped takes minutes to answer. So one that is slow is waited for last, now and later. */
async function firstAnswer<T>(question: (provider: Eip1193Provider) => Promise<T | undefined>): Promise<T | undefined> {
  const providers = [...known].reverse().flatMap((ref) => ref.deref() ?? []);
  const later = providers.filter((provider) => slow.has(provider)).map((provider) => () => question(provider));
  for (const provider of providers.filter((each) => !slow.has(each))) {
    const answer = question(provider);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const patience = new Promise<typeof LATE>((resolve) => (timer = setTimeout(resolve, PATIENCE_MS, LATE)));
    const found = await Promise.race([answer, patience]).finally(() => clearTimeout(timer));
    if (found === LATE) {
      slow.add(provider);
      later.unshift(() => answer);
    } else if (found !== undefined) return found;
  }
  for (const answer of later) {
    const found = await answer();
    if (found !== undefined) return found;
  }
  return undefined;
}

function ask<T>(provider: Eip1193Provider, method: string, parameter: unknown): Promise<T | undefined> {
  return provider.request({ method, params: [parameter] }).then(
    (result) => (result ?? undefined) as T | undefined,
    () => undefined,
  );
}
