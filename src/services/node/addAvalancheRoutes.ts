import type { FastifyInstance } from "fastify";
import { HTTP_METHOD } from "../../chains/avalanche/simulator/constants";
import type { HttpAnswer } from "../../chains/avalanche/simulator/http/types";
import type { Eip1193Provider } from "../../devnet/types";

/** The P-Chain, the aggregators and the uptime endpoint, at the paths that they have on real hosts. */
export function addAvalancheRoutes(app: FastifyInstance, provider: Eip1193Provider): FastifyInstance {
  for (const pattern of ["/ext/*", "/v1/signatureAggregator/*", "/aggregate-signatures"]) {
    app.post(pattern, async ({ url, body: sent }, reply) => {
      const path = url.replace(/\/?(\?.*)?$/, "");
      const { status, body } = (await provider.request({
        method: HTTP_METHOD,
        params: [path, sent ?? null],
      })) as HttpAnswer;
      return reply.status(status).send(body);
    });
  }
  return app;
}
