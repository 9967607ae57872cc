import type { FastifyInstance } from "fastify";
import { createServer } from "../../../../common/http/createServer";
import { describeFailure, HttpError } from "../../../../common/http/HttpError";
import { messageOf } from "../../../../common/StakesimError";
import { addBlockRoutes } from "./blockRoutes";
import { addDebugRoutes } from "./debugRoutes";
import { addEventRoutes } from "./eventRoutes";
import { addNodeRoutes } from "./nodeRoutes";
import { addPoolRoutes } from "./poolRoutes";
import { addRewardRoutes } from "./rewardRoutes";
import { addStateRoutes } from "./stateRoutes";
import type { BeaconBackend } from "./types";

/** Enough for 10,000 public keys. */
const MAX_BODY_BYTES = 2e6;

export function createBeaconApi(backend: BeaconBackend): FastifyInstance {
  const app = createServer(MAX_BODY_BYTES, (error) => {
    const { status, message, extra } = describeFailure(error);
    return { status, body: { code: status, message, ...extra } };
  });
  app.addHook("onRequest", async ({ headers, routeOptions }) => {
    const { produces = "application/json" } = routeOptions.config as { produces?: string };
    const accepted = (headers.accept || "*/*").split(",").map((range) => range.split(";")[0]?.trim().toLowerCase());
    if (!accepted.some((range) => range === produces || range === "*/*" || range === produces.replace(/\/.*/, "/*")))
      throw new HttpError(406, `Only ${produces} is served here`);
  });

  const unavailable = (error: unknown): never => {
    throw new HttpError(503, `The execution node is unavailable: ${messageOf(error)}`);
  };
  const guarded: BeaconBackend = {
    read: () => backend.read().catch(unavailable),
    submit: (operations) => backend.submit(operations).catch(unavailable),
    chainId: () => backend.chainId().catch(unavailable),
    executionBlock: (config, slot) => backend.executionBlock(config, slot).catch(unavailable),
  };
  const groups = [
    addNodeRoutes,
    addStateRoutes,
    addPoolRoutes,
    addBlockRoutes,
    addDebugRoutes,
    addRewardRoutes,
    addEventRoutes,
  ];
  for (const addRoutes of groups) addRoutes(app, guarded);
  return app;
}
