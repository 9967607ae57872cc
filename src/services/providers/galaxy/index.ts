import type { Dialect } from "../core/route";
import { depositRoutes } from "./deposits";
import { exitRoutes } from "./exits";
import { gateway, isFromGateway, problemsOf } from "./gateway";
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
  ...gateway,
  errorBody(error, route, { client_req_id: id }) {
    const { status, message } = error;
    if (isFromGateway(error)) return { message };
    const list = problemsOf(error).map((problem) => ({ code: status === 500 ? "500" : status, message: problem }));
    if (route.requestId || route.path.endsWith("/deposit-data"))
      return { client_req_id: typeof id === "string" ? id : "", errors: list };
    return status === 500 ? { message } : { error: list };
  },
};
