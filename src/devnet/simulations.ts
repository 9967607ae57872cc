import { isRecord } from "../common/isRecord";
import { READ_REASON_METHOD, REASON_METHOD } from "./methods";
import type { FailedRead } from "./reasons/FailedReads";
import type { Eip1193Provider } from "./types";

// A transaction's hash does not say which node has it. The set is global because the package has two builds.
const KEY = Symbol.for("stakesim.simulations");
const known = ((globalThis as Record<symbol, unknown>)[KEY] ??= new Set()) as Set<WeakRef<Eip1193Provider>>;

const [PATIENCE_MS, LAST_PATIENCE_MS] = [2000, 10_000];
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
  const nodes = provider ? [provider] : newestFirst().filter((each) => !slow.has(each));
  const answers = nodes.map((node) => within(PATIENCE_MS, ask<FailedRead>(node, READ_REASON_METHOD, { to, data })));
  const reads = (await Promise.all(answers)).filter((read) => read !== LATE && read !== undefined);
  return reads.sort((a, b) => b.time - a.time)[0]?.reason;
}

function newestFirst(): Eip1193Provider[] {
  return [...known].reverse().flatMap((ref) => ref.deref() ?? []);
}

/** A fork whose node has stopped takes minutes to answer. So one that has been slow is asked last, and none for long. */
async function firstAnswer<T>(question: (provider: Eip1193Provider) => Promise<T | undefined>): Promise<T | undefined> {
  const providers = newestFirst();
  for (const provider of providers.filter((each) => !slow.has(each))) {
    const found = await within(PATIENCE_MS, question(provider));
    if (found === LATE) slow.add(provider);
    else if (found !== undefined) return found;
  }
  const answers = providers.filter((each) => slow.has(each)).map(question);
  const first = Promise.any(answers.map(async (answer) => (await answer) ?? Promise.reject(new Error("None"))));
  const found = await within(
    LAST_PATIENCE_MS,
    first.catch(() => undefined),
  );
  return found === LATE ? undefined : found;
}

function within<T>(ms: number, work: Promise<T>): Promise<T | typeof LATE> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<typeof LATE>((resolve) => (timer = setTimeout(resolve, ms, LATE)));
  return Promise.race([work, deadline]).finally(() => clearTimeout(timer));
}

function ask<T>(provider: Eip1193Provider, method: string, parameter: unknown): Promise<T | undefined> {
  return provider.request({ method, params: [parameter] }).then(
    (result) => (result ?? undefined) as T | undefined,
    () => undefined,
  );
}
