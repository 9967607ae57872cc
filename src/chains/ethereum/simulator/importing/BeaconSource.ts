import { fetchJson, RequestError } from "../../../../common/fetchJson";
import { isRecord } from "../../../../common/isRecord";
import { isPassingFault, patiently } from "../../../../common/patiently";
import { siftJson } from "../../../../common/siftJson";
import { StakesimError } from "../../../../common/StakesimError";
import { MAINNET_CONSTANTS } from "../../beacon/constants";
import { beaconAt, constantsIn, hexIn, listOf, numberIn } from "../../client/beaconClient";
import type { Origin } from "./types";

/** A state of a beacon node: its newest, its newest final one, or that of a slot. */
export type BeaconStateName = "head" | "finalized" | number;

/** Mainnet's list of validators is about a gigabyte. */
const LIST_TIMEOUT_MS = 30 * 60_000;

/** The beacon node that an import reads. A fault that may pass is tried again, and so is an answer that is not whole. */
export class BeaconSource {
  constructor(private readonly url: string) {
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
      throw new StakesimError("ethereum.importValidators.beaconUrl must be a URL that starts with http:// or https://");
  }

  /** @param read Takes the answer's `data`, and throws if something is missing from it. */
  ask<T>(path: string, read: (data: unknown) => T, body?: unknown): Promise<T> {
    return retrying(async () => read(await beaconAt(this.url)(path, body)));
  }

  /** Passes on the rows of a list as they come. It makes one try, as only the caller can forget those that it has seen. */
  async stream(path: string, see: (rows: Record<string, unknown>[]) => void): Promise<void> {
    const sifting = async (url: URL, init: RequestInit): Promise<Response> => {
      const response = await fetch(url, init);
      if (!response.ok || response.body === null) return response;
      return new Response(await siftJson(response.body, (items) => see(listOf(items))));
    };
    const request = { path, timeoutMs: LIST_TIMEOUT_MS, refusesPages: true, fetch: sifting };
    const rest = await fetchJson("The beacon node", this.url, request);
    if (!isRecord(rest) || !Array.isArray(rest.data))
      throw new StakesimError("The beacon node's list of validators broke off");
  }

  async origin(): Promise<Origin> {
    const genesis = await this.ask("/eth/v1/beacon/genesis", (data) => ({
      genesisTime: numberIn(data, "genesis_time"),
      genesisValidatorsRoot: hexIn(data, "genesis_validators_root"),
      forkVersion: hexIn(data, "genesis_fork_version"),
    }));
    return this.ask("/eth/v1/config/spec", (spec) => {
      if (!isRecord(spec)) throw new StakesimError("The beacon node's answer holds no constants");
      // If it does not say, the queues are asked for, and their absence is an error.
      const electraEpoch = "ELECTRA_FORK_EPOCH" in spec ? numberIn(spec, "ELECTRA_FORK_EPOCH") : 0;
      return {
        ...genesis,
        constants: constantsIn(spec),
        electraEpoch: Math.min(electraEpoch, Number.MAX_SAFE_INTEGER),
      };
    });
  }

  async slotOf(state: BeaconStateName, { SLOTS_PER_EPOCH } = MAINNET_CONSTANTS): Promise<number> {
    if (typeof state === "number") return state;
    const { head, isSyncing } = await this.ask("/eth/v1/node/syncing", (data) => ({
      head: numberIn(data, "head_slot"),
      isSyncing: isRecord(data) && data.is_syncing === true,
    }));
    if (isSyncing) throw new StakesimError("The beacon node is syncing, so its head is not the chain's");
    if (state === "head") return head;
    return this.ask(
      "/eth/v1/beacon/states/head/finality_checkpoints",
      (data) => SLOTS_PER_EPOCH * numberIn(isRecord(data) && data.finalized, "epoch"),
    );
  }
}

export function retrying<T>(read: () => Promise<T>, tries?: number): Promise<T> {
  const isPassing = (error: unknown): boolean =>
    error instanceof RequestError ? isPassingFault(error) : error instanceof StakesimError;
  return patiently({ pollingInterval: 1000 }, read, isPassing, tries);
}
