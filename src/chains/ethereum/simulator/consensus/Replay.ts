import { randomUUID } from "node:crypto";
import type { BeaconChain } from "../../beacon/BeaconChain";
import type { Config } from "../../beacon/config";
import type { Observer } from "../../beacon/transition";
import type { Entry } from "./protocol";

const inProcess = new Map<string, WeakRef<Replay>>();
const forgetting = new FinalizationRegistry<string>((id) => inProcess.get(id)?.deref() ?? inProcess.delete(id));

/** The beacon chain that a journal makes. A process has one for each driver, and all its readers share it. */
export class Replay {
  private latest: BeaconChain | undefined;
  /** How many readers need `latest` to stay as it is. */
  private holds = { count: 0 };

  /** @param id Its driver's, if that is in another process. */
  constructor(readonly id: string = randomUUID()) {
    inProcess.set(id, new WeakRef(this));
    forgetting.register(this, id);
  }

  static of(id: string | undefined): Replay | undefined {
    return id === undefined ? undefined : inProcess.get(id)?.deref();
  }

  /** Where `follow` last left it. */
  get chain(): BeaconChain {
    return this.latest as BeaconChain;
  }

  async follow(entries: readonly Entry[], slot: number, observer?: Observer): Promise<void> {
    const { BeaconChain } = await import("../../beacon");
    const [config, before] = [entries[0]?.config as Config, this.latest];
    if (before?.inputs === entries && before.head.slot === slot) return;
    if (before?.firstConfig !== config) this.latest = new BeaconChain(config);
    else if (this.holds.count > 0) this.latest = before.copy();
    if (this.latest !== before) this.holds = { count: 0 };
    this.chain.follow(entries, slot, observer);
  }

  /** The chain that the work gets stays as it is. Should time pass meanwhile, a copy moves on in its place. */
  async hold<T>(work: (chain: BeaconChain) => Promise<T>): Promise<T> {
    const { holds } = this;
    holds.count++;
    try {
      return await work(this.chain);
    } finally {
      holds.count--;
    }
  }
}
