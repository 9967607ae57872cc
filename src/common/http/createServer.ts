import { fastify, type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";
import { parseJson } from "../parseJson";
import { messageOf } from "../StakesimError";
import { HttpError } from "./HttpError";

export type ErrorShape = (error: unknown, request: FastifyRequest) => { status: number; body: unknown };

/** Room for a thousand public keys in a URL. */
const MAX_HEADER_BYTES = 128 * 1024;

/** A JSON server that gives every failure one shape. Pages may call it, as they may call any dev node. */
export function createServer(bodyLimit: number, shape: ErrorShape): FastifyInstance {
  const fail = (error: unknown, request: FastifyRequest, reply: FastifyReply): void => {
    const { status, body } = shape(error, request);
    void reply.status(status).send(body);
  };
  const app = fastify({
    bodyLimit,
    forceCloseConnections: true,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    routerOptions: { maxParamLength: 512, ignoreTrailingSlash: true },
    frameworkErrors: fail,
  });
  app.setErrorHandler(fail);
  app.setNotFoundHandler((request, reply) => fail(new HttpError(404, "Route not found"), request, reply));

  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/json", { parseAs: "buffer" }, async (_: unknown, body: Buffer) =>
    parseBody(body),
  );

  app.addHook("onRequest", async ({ method, headers }, reply) => {
    reply.header("access-control-allow-origin", "*");
    if (method !== "OPTIONS") return;
    const allowed = headers["access-control-request-headers"] ?? "*";
    return reply
      .headers({ "access-control-allow-headers": allowed, "access-control-allow-methods": "*" })
      .status(204)
      .send();
  });
  return app;
}

export function parseBody(body: Buffer): unknown {
  try {
    return body.length === 0 ? undefined : parseJson(new TextDecoder().decode(body));
  } catch (error) {
    const cause = messageOf(error).replace(": the file is cut off", "").replace("the file", "it");
    throw new HttpError(400, `The body cannot be read: ${cause}`);
  }
}
