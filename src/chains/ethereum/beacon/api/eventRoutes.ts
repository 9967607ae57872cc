import type { ServerResponse } from "node:http";
import { setTimeout } from "node:timers/promises";
import type { FastifyInstance } from "fastify";
import { HttpError } from "../../../../common/http/HttpError";
import { EventFeed } from "./EventFeed";
import { queryList } from "./ids";
import type { BeaconBackend } from "./types";

const SENT = ["head", "block", "finalized_checkpoint", "chain_reorg", "voluntary_exit", "bls_to_execution_change"];
/** In the standard, and never heard here. */
const SILENT =
  /^((single_)?attestation|(proposer|attester)_slashing|block_gossip|contribution_and_proof|payload_attributes|(blob|data_column)_sidecar|light_client_(finality|optimistic)_update)$/;
const POLL_MS = 50;
const MAX_STREAMS = 64;
const MAX_UNREAD_BYTES = 4e6;

export function addEventRoutes(app: FastifyInstance, backend: BeaconBackend): void {
  let streams = 0;
  app.get("/eth/v1/events", { config: { produces: "text/event-stream" } }, async (request, reply) => {
    const topics = queryList(request, "topics");
    const wrong = topics.length === 0 ? "" : topics.find((topic) => !SENT.includes(topic) && !SILENT.test(topic));
    if (wrong !== undefined) throw new HttpError(400, `Invalid topic: ${wrong.slice(0, 100) || "none was given"}`);
    if (streams >= MAX_STREAMS) throw new HttpError(429, `There are ${MAX_STREAMS} event streams already`);

    const feed = new EventFeed(await backend.read());
    reply.hijack();
    const headers = {
      "content-type": "text/event-stream",
      "cache-control": "no-cache",
      "access-control-allow-origin": "*",
    };
    reply.raw.writeHead(200, headers).write(":\n\n");
    streams++;
    await stream(reply.raw, backend, feed, topics).finally(() => streams--);
  });
}

/** By polling, as the chain may be moved from another process. */
async function stream(
  response: ServerResponse,
  backend: BeaconBackend,
  feed: EventFeed,
  topics: string[],
): Promise<void> {
  while (!response.destroyed && response.writableLength < MAX_UNREAD_BYTES) {
    const events = await backend.read().then(
      (chain) => feed.next(chain),
      () => [],
    );
    for (const [topic, data] of events)
      if (topics.includes(topic)) response.write(`event: ${topic}\ndata: ${JSON.stringify(data)}\n\n`);
    await setTimeout(POLL_MS);
  }
  response.destroy();
}
