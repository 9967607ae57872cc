import { setTimeout } from "node:timers/promises";
import { createServer } from "../../common/http/createServer";
import { describeFailure } from "../../common/http/HttpError";
import { listen, type Server } from "../../common/http/listen";
import { messageOf } from "../../common/StakesimError";
import type { EjectorConfig } from "./config";
import { Ejector } from "./Ejector";
import { createLogger } from "./logger";
import { Metrics } from "./Metrics";
import { ChainMismatchError } from "./Nodes";

/** Runs jobs until the signal, or just one. Gives false if that one failed, or if the nodes are on different chains. */
export async function runEjector(
  config: EjectorConfig,
  { once, signal }: { once: boolean; signal: AbortSignal },
): Promise<boolean> {
  const mode = config.webhook ? "webhook" : "message";
  const [log, metrics] = [createLogger(config.log), new Metrics(config.metricPrefix, mode)];
  const ejector = new Ejector(config, metrics, log);
  let failure: unknown;
  const server = once
    ? undefined
    : await serve(config, metrics, () => ({ failure, withoutMessage: ejector.withoutMessage }));

  const scope = Object.fromEntries(
    [...config.scope].map(([module, operators]) => [String(module), operators.map(Number)]),
  );
  const hosts = (urls: string[]): string[] => urls.map((url) => new URL(url).host);
  const nodes = { execution: hosts(config.executionUrls), consensus: hosts(config.consensusUrls) };
  const effect = config.isDryRun ? "this is a dry run, and no exit will be sent" : "exits will really be sent";
  const details = { mode, scope, ...nodes, dryRun: config.isDryRun, url: server?.url };
  // At any LOGGER_LEVEL.
  log.child({}, { level: "info" }).info(details, `The ejector has started: ${effect}`);
  for (const warning of config.warnings) log.warn(warning);
  if (config.trustsEvents) log.warn("TRUST_MODE is on: events are not verified");

  try {
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      failure = await ejector.job().catch((error: unknown) => error);
      if (failure === undefined) log.info("The job is done");
      else log.error({ reason: messageOf(failure) }, "The job failed");
      if (once || (isFirst && failure instanceof ChainMismatchError)) return failure === undefined;
      await setTimeout(config.intervalMs, undefined, { signal }).catch(() => undefined);
    }
    return true;
  } finally {
    await server?.close();
  }
}

async function serve(
  { http }: EjectorConfig,
  { registry }: Metrics,
  state: () => { failure: unknown; withoutMessage: string[] },
): Promise<Server | undefined> {
  if (http.port === 0 || !(http.servesHealth || http.servesMetrics)) return undefined;
  const app = createServer(1024, (error) => {
    const { status, message } = describeFailure(error);
    return { status, body: { error: message } };
  });
  if (http.servesMetrics)
    app.get("/metrics", async (_, reply) => reply.type(registry.contentType).send(await registry.metrics()));
  if (http.servesHealth) {
    app.get("/health", async (_, reply) => {
      const { failure, withoutMessage } = state();
      const notes = withoutMessage.length > 0 ? { validatorsWithoutMessage: withoutMessage } : {};
      if (failure === undefined) return { status: "ok", ...notes };
      return reply.status(503).send({ status: "error", reason: "The last job failed; the log says why", ...notes });
    });
  }
  return listen(app, "The ejector's server", http, "HTTP_PORT");
}
