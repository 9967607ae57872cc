import type { Dialect } from "../core/route";
import { authorize } from "./authorize";
import { depositRoutes } from "./deposits";
import { exitRoutes } from "./exits";
import { requestRoutes } from "./requests";
import { rewardsRoute } from "./rewards";
import { settingRoutes } from "./settings";
import { validatorRoutes } from "./validators";
import { withdrawalsRoute } from "./withdrawals";

export const galaxy: Dialect = {
  name: "Galaxy",
  routes: [
    ...depositRoutes,
    ...exitRoutes,
    ...validatorRoutes,
    ...settingRoutes,
    withdrawalsRoute,
    rewardsRoute,
    ...requestRoutes,
  ],
  security: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
  authenticate: authorize,
  errorBody({ status, message, extra }, route, { client_req_id: id }) {
    // These come from the gateway in front of the API.
    if (status === 403 || status === 429) return { message };
    const problems = (extra.problems as string[] | undefined) ?? [message];
    const list = problems.map((problem) => ({ code: status === 500 ? "500" : status, message: problem }));
    if (route.requestId || route.path.endsWith("/deposit-data"))
      return { client_req_id: typeof id === "string" ? id : "", errors: list };
    return status === 500 ? { message } : { error: list };
  },
};
