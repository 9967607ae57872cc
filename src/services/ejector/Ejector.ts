import type { Histogram } from "prom-client";
import type { Validator } from "../../chains/ethereum/beacon/types";
import { isExiting } from "../../chains/ethereum/beacon/validators";
import { RequestError } from "../../common/fetchJson";
import { mapConcurrently } from "../../common/mapConcurrently";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { type Beacon, fetchValidatorsByIndex } from "../../chains/ethereum/client/beaconClient";
import { EXIT_POOL } from "../../chains/ethereum/client/exits/broadcastExit";
import { formatExit } from "../../chains/ethereum/client/exits/messages";
import { type ExitNetwork, fetchExitNetwork } from "../../chains/ethereum/client/exits/networks";
import { callWebhook } from "./callWebhook";
import type { EjectorConfig } from "./config";
import type { Logger } from "./logger";
import { MessageStore } from "./MessageStore";
import type { Metrics } from "./Metrics";
import { Nodes } from "./Nodes";
import { describe, Requests } from "./Requests";
import { BadAnswer } from "./retry";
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
    this.requests = new Requests(config, this.nodes, metrics, log);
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
      await this.requests.read().catch(note);
      await this.requests.verify().catch(note);
      await this.exitWhatIsDue(network).catch(note);
      await nodes.flush();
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
    const { validators, failure } = await this.findValidators(indexes, { rounds: false });
    // A message may be for a validator that does not exist.
    if (failure && !(failure instanceof BadAnswer)) throw failure;
    const verified = await store.verify(validators, network);
    const tally = store.tally();
    const left = [...store.byValidator.keys()].filter((index) => validators.get(index)?.exitEpoch === Infinity).length;
    this.metrics.messages.set({ valid: "true" }, tally.valid);
    this.metrics.messages.set({ valid: "false" }, tally.invalid);
    this.metrics.messagesLeft.set(left);
    this.metrics.messagesLeftPercent.set((100 * left) / (store.byValidator.size || 1));
    this.log.info({ ...tally, left, opened, verified }, "Messages loaded");
  }

  /** Those that one node lacks are asked of the next. It gives what it found, even if some are missing. */
  private async findValidators(
    indexes: readonly bigint[],
    options?: { rounds: boolean },
  ): Promise<{ validators: Map<bigint, Validator>; failure?: Error }> {
    const validators = new Map<bigint, Validator>();
    const missing = (): bigint[] => indexes.filter((index) => !validators.has(index));
    const ask = async (beacon: Beacon): Promise<undefined> => {
      const found = await fetchValidatorsByIndex(beacon, missing(), { batchSize: this.config.batchSize });
      for (const [index, validator] of found) validators.set(index, validator);
      if (missing().length > 0) throw new BadAnswer(`It has no validator ${missing().slice(0, 5).join(", ")}`);
    };
    return { validators, failure: await this.nodes.onConsensus(ask, options).catch((error: Error) => error) };
  }

  private async exitWhatIsDue(network: ExitNetwork): Promise<void> {
    const events = [...this.requests.verified];
    const { validators, failure } = await this.findValidators(events.map(({ validatorIndex }) => validatorIndex));
    // The reload may have met a node that lacked them.
    await this.store?.verify(validators, network);

    const [due, exiting] = [new Map<bigint, ExitEvent>(), [] as ExitEvent[]];
    for (const event of events) {
      const validator = validators.get(event.validatorIndex);
      if (validator === undefined) continue;
      if (validator.pubkey !== event.validatorPubkey)
        this.log.error(describe(event), "An exit request's index and key disagree, and it is not acted on");
      else if (isExiting(validator)) exiting.push(event);
      else due.set(event.validatorIndex, event);
    }
    const lacksMessage = ({ validatorIndex }: ExitEvent): boolean =>
      this.store?.byValidator.has(validatorIndex) === false;
    if (validators.size > 0 || !failure) this.noteWithoutMessage([...due.values()].filter(lacksMessage));
    const ready = [...due.values()].filter((event) => !lacksMessage(event));
    const failures = await mapConcurrently(ready, EXITS_AT_ONCE, (event) => this.act(event));
    const failed = failures.filter((reason) => reason !== undefined);
    if (failed.length > 0)
      throw new StakesimError(`${failed.length} of ${failures.length} exits were not delivered: ${failed[0]}`);
    if (failure) throw failure;
    if (exiting.length > 0) await this.forgetFinalized(exiting);
  }

  private async forgetFinalized(events: ExitEvent[]): Promise<void> {
    const indexes = events.map(({ validatorIndex }) => validatorIndex);
    const finalized = await this.nodes.onConsensus((beacon) =>
      fetchValidatorsByIndex(beacon, indexes, { state: "finalized", batchSize: this.config.batchSize }),
    );
    for (const event of events) {
      const validator = finalized.get(event.validatorIndex);
      if (validator && isExiting(validator)) this.requests.verified.delete(event);
    }
  }

  private noteWithoutMessage(events: ExitEvent[]): void {
    this.withoutMessage = events.map(({ validatorIndex }) => String(validatorIndex));
    this.metrics.withoutMessage.set(events.length);
    this.metrics.actions.inc({ result: "error" }, events.length);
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
