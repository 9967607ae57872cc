import type { Histogram } from "prom-client";
import { isExiting } from "../beacon/validators";
import { RequestError } from "../common/fetchJson";
import { mapConcurrently } from "../common/mapConcurrently";
import { messageOf, StakesimError } from "../common/StakesimError";
import { type Beacon, fetchValidatorsByIndex } from "../ethereum/beaconClient";
import { EXIT_POOL } from "../ethereum/exits/broadcastExit";
import { formatExit } from "../ethereum/exits/messages";
import { type ExitNetwork, fetchExitNetwork } from "../ethereum/exits/networks";
import { callWebhook } from "./callWebhook";
import type { EjectorConfig } from "./config";
import type { Logger } from "./logger";
import { MessageStore } from "./MessageStore";
import type { Metrics } from "./Metrics";
import { Nodes } from "./Nodes";
import { describe, Requests } from "./Requests";
import type { ExitEvent } from "./types";

const EXITS_AT_ONCE = 8;

/** It stores nothing: after a restart, the logs and the validators' states say what is left to do. */
export class Ejector {
  /** The indexes of validators that were asked to exit and have no valid message. */
  withoutMessage: string[] = [];
  private readonly nodes: Nodes;
  private readonly requests: Requests;
  private readonly store: MessageStore | undefined;
  private network: ExitNetwork | undefined;

  constructor(
    private readonly config: EjectorConfig,
    private readonly metrics: Metrics,
    private readonly log: Logger,
  ) {
    this.nodes = new Nodes(config, metrics, log);
    this.requests = new Requests(config, metrics, log);
    this.store = config.messages && new MessageStore(config.messages.folder, config.messages.password, log);
  }

  /** A step that fails does not hold back the exits that are already known to be due. It fails the job afterwards. */
  job(): Promise<void> {
    return this.timed(this.metrics.job, "validator-ejector", async () => {
      const { nodes, store } = this;
      const network = (this.network ??= await nodes.onConsensus((beacon) => this.fetchNetwork(beacon)));
      const errors: unknown[] = [];
      const note = (error: unknown): void => void errors.push(error);
      if (store)
        await this.timed(this.metrics.reload, "message-reloader", () => this.reload(store, network)).catch(note);
      await nodes.onExecution((rpc) => this.requests.update(rpc, nodes.chainId as number)).catch(note);
      await this.exitWhatIsDue().catch(note);
      if (errors.length > 0) throw errors[0];
    });
  }

  private async fetchNetwork(beacon: Beacon): Promise<ExitNetwork> {
    const { capellaVersion } = this.config;
    const network = await fetchExitNetwork(beacon, capellaVersion);
    const { capella } = network.versions;
    if (capellaVersion && capellaVersion !== capella)
      this.log.warn({ capella }, "CAPELLA_FORK_VERSION is not the node's, and is ignored");
    return network;
  }

  private async reload(store: MessageStore, network: ExitNetwork): Promise<void> {
    const opened = await store.reload();
    const indexes = store.messages.map(({ exit }) => exit.validatorIndex);
    const validators = await this.nodes.onConsensus((beacon) =>
      fetchValidatorsByIndex(beacon, indexes, { batchSize: this.config.batchSize }),
    );
    const verified = await store.verify(validators, network);
    const tally = store.tally();
    const left = [...store.byValidator.keys()].filter((index) => validators.get(index)?.exitEpoch === Infinity).length;
    this.metrics.messages.set({ valid: "true" }, tally.valid);
    this.metrics.messages.set({ valid: "false" }, tally.invalid);
    this.metrics.messagesLeft.set(left);
    this.metrics.messagesLeftPercent.set((100 * left) / (store.byValidator.size || 1));
    this.log.info({ ...tally, left, opened, verified }, "Messages loaded");
  }

  private async exitWhatIsDue(): Promise<void> {
    const due = await this.nodes.onConsensus((beacon) => this.findDue(beacon));
    const lacking = due.filter(({ validatorIndex }) => this.store?.byValidator.has(validatorIndex) === false);
    this.noteWithoutMessage(lacking);
    const failures = await mapConcurrently(
      due.filter((event) => !lacking.includes(event)),
      EXITS_AT_ONCE,
      (event) => this.act(event),
    );
    const failed = failures.filter((failure) => failure !== undefined);
    if (failed.length > 0)
      throw new StakesimError(`${failed.length} of ${failures.length} exits were not delivered: ${failed[0]}`);
  }

  /** One event for each validator that has no exit at the head. */
  private async findDue(beacon: Beacon): Promise<ExitEvent[]> {
    const { verified } = this.requests;
    const { batchSize } = this.config;
    const asked = [...verified].map(({ validatorIndex }) => validatorIndex);
    const head = await fetchValidatorsByIndex(beacon, asked, { batchSize });
    const exiting = [...head].filter(([, validator]) => isExiting(validator)).map(([index]) => index);
    const finalized = await fetchValidatorsByIndex(beacon, exiting, { state: "finalized", batchSize });

    const due = new Map<bigint, ExitEvent>();
    for (const event of verified) {
      const [validator, settled] = [head.get(event.validatorIndex), finalized.get(event.validatorIndex)];
      if (validator === undefined) {
        this.log.error(describe(event), "An exit request names a validator that the node does not have");
      } else if (validator.pubkey !== event.validatorPubkey) {
        this.log.error(describe(event), "An exit request's index and key disagree, and it is ignored");
        verified.delete(event);
      } else if (settled && isExiting(settled)) {
        verified.delete(event);
      } else if (!isExiting(validator)) {
        due.set(event.validatorIndex, event);
      }
    }
    return [...due.values()];
  }

  private noteWithoutMessage(events: ExitEvent[]): void {
    this.withoutMessage = events.map(({ validatorIndex }) => String(validatorIndex));
    this.metrics.withoutMessage.set(events.length);
    for (const event of events)
      this.log.error(describe(event), "A validator was asked to exit, and has no valid message");
  }

  /** Gives the error, if it could not be delivered. */
  private async act(event: ExitEvent): Promise<string | undefined> {
    const { webhook, isDryRun } = this.config;
    if (isDryRun) return void this.log.info(describe(event), "Dry run: this validator would be exited");
    try {
      const exit = this.store?.byValidator.get(event.validatorIndex);
      if (exit) await this.nodes.toEveryConsensusNode(EXIT_POOL, formatExit(exit));
      else if (webhook) await callWebhook(webhook, event);
      this.metrics.actions.inc({ result: "success" });
      return void this.log.info(describe(event), webhook ? "The webhook was called" : "The exit was sent");
    } catch (error) {
      this.metrics.actions.inc({ result: "error" });
      this.log.error(
        { ...describe(event), reason: messageOf(error) },
        "The exit was not taken, and will be tried again",
      );
      // Consensus says no for now, as for a young validator. That is no fault of the daemon's.
      return !webhook && error instanceof RequestError && error.status === 400 ? undefined : messageOf(error);
    }
  }

  private async timed(histogram: Histogram, name: string, work: () => Promise<void>): Promise<void> {
    const stop = histogram.startTimer({ name, interval: this.config.intervalMs });
    let result = "error";
    try {
      await work();
      result = "success";
    } finally {
      stop({ result });
    }
  }
}
