import { setTimeout } from "node:timers/promises";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { createServer, parseBody } from "../../../common/http/createServer";
import { describeFailure, HttpError } from "../../../common/http/HttpError";
import { isRecord } from "../../../common/isRecord";
import { NOTICE, openApi } from "./openApi";
import type { Dialect, Route } from "./route";
import type { Sandbox } from "./Sandbox";

const MAX_BODY_BYTES = 1_000_000;
const MAX_PROBLEMS = 10;

interface Target {
  dialect: Dialect;
  route: Route;
}

export function createProviderApi(sandbox: Sandbox, dialects: readonly Dialect[]): FastifyInstance {
  const bodies = new WeakMap<FastifyRequest, unknown>();
  const app = createServer(MAX_BODY_BYTES, (thrown, request) => {
    const [error, { dialect, route }] = [
      describeFailure(thrown),
      (request.routeOptions.config ?? {}) as Partial<Target>,
    ];
    const body = bodies.get(request);
    const fields = { ...(request.query as object), ...(isRecord(body) && body) };
    return {
      status: error.status,
      body: (route && dialect?.errorBody(error, route, fields)) ?? { message: error.message },
    };
  });
  // As bytes, because a token signs them and is checked before they are read.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer" }, (_, body, done) => done(null, body));
  app.addHook("onRequest", async (_, reply) => void reply.header("x-stakesim-sandbox", "true"));

  let document: object | undefined;
  app.get("/", async () => ({ sandbox: true, notice: NOTICE, openapi: "/openapi.json" }));
  app.get("/openapi.json", async () => (document ??= openApi(dialects)));

  async function serve({ dialect, route }: Target, request: FastifyRequest): Promise<unknown> {
    const { method, url, headers, params } = request;
    const raw = {
      method,
      url,
      headers,
      query: request.query as Record<string, unknown>,
      body: (request.body ?? Buffer.alloc(0)) as Buffer,
    };
    const client = await dialect.authenticate(raw, sandbox);
    if (raw.body.length > 0 && !/^application\/json\b/i.test(headers["content-type"] ?? ""))
      throw new HttpError(415, "The body must be sent as application/json");
    const body = parseBody(raw.body);
    bodies.set(request, body);
    const input = validate(route, { params, query: raw.query, headers, body });
    const id = route.requestId?.(input);
    const once = (work: () => unknown): unknown =>
      id === undefined ? work() : sandbox.once(client, `${dialect.name} ${id}`, [route.path, body], work);
    if (route.needsBeacon) return sandbox.withBeacon(client, (context) => once(() => route.handle(context, input)));
    return sandbox.transact(() => once(() => route.handle({ sandbox, client }, input)));
  }

  for (const dialect of dialects) {
    for (const route of dialect.routes) {
      const config: Target = { dialect, route };
      const handler = (request: FastifyRequest, reply: FastifyReply): Promise<unknown> =>
        withFaults(sandbox, request, reply.status(route.status ?? 200), () => serve(config, request));
      app.route({ method: route.method, url: route.path, config, handler });
    }
  }
  return app;
}

async function withFaults(
  { faults }: Sandbox,
  request: FastifyRequest,
  reply: FastifyReply,
  work: () => Promise<unknown>,
): Promise<unknown> {
  const fault = faults.take(request.url, "rateLimit", "serverError", "delay", "lostReply");
  if (fault?.kind === "rateLimit") {
    reply.header("retry-after", "1");
    throw new HttpError(429, "Too Many Requests");
  }
  if (fault?.kind === "serverError") throw new HttpError(500, "Internal server error");
  if (fault?.kind === "delay") await setTimeout(fault.ms, undefined, { ref: false });
  if (fault?.kind !== "lostReply") return work();
  await work().catch(() => undefined);
  reply.hijack().raw.destroy();
  return reply;
}

function validate(
  { request: schemas }: Route,
  given: Record<keyof Route["request"], unknown>,
): Record<string, unknown> {
  const problems: string[] = [];
  const entries = Object.entries(schemas).map(([part, schema]) => {
    const { data, error } = schema.safeParse(given[part as keyof typeof given]);
    for (const { path, message } of error?.issues.slice(0, MAX_PROBLEMS) ?? [])
      problems.push(`${path.join(".") || `The ${part}`}${/^[a-z]/.test(message) ? "" : ":"} ${message}`);
    return [part, data] as const;
  });
  if (problems.length > 0) throw new HttpError(400, problems.join("; "), { problems });
  return Object.fromEntries(entries);
}
