import type { FastifyInstance } from "fastify";
import { revertDataOf } from "../../common/errorFields";
import { createServer, parseBody } from "../../common/http/createServer";
import { describeFailure } from "../../common/http/HttpError";
import { isRecord } from "../../common/isRecord";
import { messageOf } from "../../common/StakesimError";
import { isOpaqueFailure, OPAQUE_FAILURE_CODE } from "../../devnet/reasons/explain";
import type { Eip1193Provider } from "../../devnet/types";

const MAX_BODY_BYTES = 16e6;
const MAX_BATCH = 1000;
const [PARSE_ERROR, INVALID_REQUEST, REVERTED] = [-32700, -32600, 3];

export function createRpcServer(provider: Eip1193Provider): FastifyInstance {
  const app = createServer(MAX_BODY_BYTES, (error) => {
    const { status, message } = describeFailure(error);
    return { status, body: failure(null, { code: status === 400 ? PARSE_ERROR : INVALID_REQUEST, message }) };
  });
  // As other dev nodes do, for a plain `curl -d`.
  app.addContentTypeParser("*", { parseAs: "buffer" }, async (_: unknown, body: Buffer) => parseBody(body));
  app.post("/", async ({ body }) => {
    if (!Array.isArray(body)) return answer(provider, body);
    if (body.length === 0 || body.length > MAX_BATCH)
      return failure(null, { code: INVALID_REQUEST, message: `A batch takes from 1 to ${MAX_BATCH} requests` });
    const answers: object[] = [];
    for (const call of body) answers.push(await answer(provider, call));
    return answers;
  });
  return app;
}

async function answer(provider: Eip1193Provider, call: unknown): Promise<object> {
  const { id = null, method, params } = isRecord(call) ? call : ({} as Record<string, unknown>);
  if (typeof method !== "string" || !isRecord(params ?? []))
    return failure(id, { code: INVALID_REQUEST, message: "A request needs a method, and its params in an array" });
  try {
    return { jsonrpc: "2.0", id, result: (await provider.request({ method, params: params ?? [] })) ?? null };
  } catch (error) {
    return failure(id, describe(error));
  }
}

/** A revert is put as geth puts it, which every library decodes. */
function describe(error: unknown): object {
  const { code, data } = isRecord(error) ? error : ({} as Record<string, unknown>);
  const [message, revertData] = [messageOf(error), revertDataOf(error)];
  if (isOpaqueFailure(error) || code === OPAQUE_FAILURE_CODE || revertData === undefined)
    return { code: typeof code === "number" ? code : OPAQUE_FAILURE_CODE, message, data };
  return {
    code: REVERTED,
    message: /revert/i.test(message) ? message : `execution reverted: ${message}`,
    data: revertData,
  };
}

function failure(id: unknown, error: object): object {
  return { jsonrpc: "2.0", id, error };
}
