import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";

/** The version of Lido's ejector whose interface this has. */
const VERSION = "2.2.0-stakesim";

const REQUEST = { labels: ["result", "status", "domain"], buckets: [0.1, 0.3, 0.5, 0.7, 1, 3, 5, 7, 10] };
const POLLING = { ...REQUEST, labels: ["eventsNumber"] };
const JOB = { labels: ["name", "interval", "result"], buckets: [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 20] };

/** Under the names that Lido's ejector uses, so that dashboards and alerts carry over. */
export class Metrics {
  readonly registry = new Registry();
  readonly messages: Gauge;
  readonly messagesLeft: Gauge;
  readonly messagesLeftPercent: Gauge;
  readonly withoutMessage: Gauge;
  readonly actions: Counter;
  readonly verifications: Counter;
  readonly requests: Record<"execution" | "consensus", Histogram>;
  readonly job: Histogram;
  readonly reload: Histogram;
  readonly polling: Histogram;

  constructor(prefix: string, mode: "message" | "webhook") {
    const named = (
      name: string,
      help: string,
      labelNames: string[] = [],
    ): ConstructorParameters<typeof Histogram>[0] => ({
      name: prefix + name,
      help,
      labelNames,
      registers: [this.registry],
    });
    const gauge = (...args: Parameters<typeof named>): Gauge => new Gauge({ ...named(...args), collect: undefined });
    const outcomes = (name: string, help: string): Counter => {
      const counter = new Counter({ ...named(name, help, ["result"]), collect: undefined });
      for (const result of ["success", "error"]) counter.inc({ result }, 0);
      return counter;
    };
    const timer = (name: string, help: string, { labels, buckets }: typeof JOB): Histogram =>
      new Histogram({ ...named(name, help, labels), buckets });

    this.registry.setDefaultLabels({ app: "validator-ejector" });
    // Lido's serves the process's metrics without the prefix.
    collectDefaultMetrics({ register: this.registry });
    collectDefaultMetrics({ register: this.registry, prefix });
    gauge("build_info", "The version and the mode", ["version", "mode"]).set({ version: VERSION, mode }, 1);
    this.messages = gauge("exit_messages", "Messages in the folder; an unreadable file counts as one", ["valid"]);
    this.messagesLeft = gauge("exit_messages_left_number", "Validators that have a valid message and are not exiting");
    this.messagesLeftPercent = gauge("exit_messages_left_percent", "Those, of all that have a valid message");
    this.withoutMessage = gauge("exit_requests_without_message", "Validators asked to exit that have no valid message");
    this.actions = outcomes("exit_actions", "Exits sent or webhooks called, and those that failed or had no message");
    this.verifications = outcomes("event_security_verification", "Events verified or rejected");
    this.requests = {
      execution: timer("execution_request_duration_seconds", "Requests to execution nodes", REQUEST),
      consensus: timer("consensus_request_duration_seconds", "Requests to consensus nodes", REQUEST),
    };
    this.job = timer("job_duration_seconds", "Whole jobs", JOB);
    this.reload = timer("job_message_reloader_duration_seconds", "Readings of the folder", JOB);
    this.polling = timer("polling_last_blocks_duration_seconds", "Readings of new logs", POLLING);
  }
}
