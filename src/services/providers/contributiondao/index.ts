import { bearerOf, byApiKey } from "../core/apiKey";
import type { Dialect } from "../core/route";
import { accountRoute } from "./accounts";
import { messageRoutes } from "./messages";
import { stakingRoutes } from "./staking";

export const contributionDao: Dialect = {
  name: "ContributionDAO",
  routes: [accountRoute, ...stakingRoutes, ...messageRoutes],
  security: { type: "apiKey", in: "header", name: "x-api-key" },
  authenticate: byApiKey("the x-api-key header", (request) => request.headers["x-api-key"] ?? bearerOf(request)),
  errorBody: ({ status, message }) => ({ statusCode: status, message }),
};
