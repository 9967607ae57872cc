import type { HttpError } from "../../../common/http/HttpError";
import type { Dialect } from "../core/route";
import { authorize } from "./authorize";

// What stands in front of each chain's API.

export const gateway: Pick<Dialect, "security" | "authenticate"> = {
  security: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
  authenticate: authorize,
};

/** Its refusals have a message and nothing else. */
export function isFromGateway({ status }: HttpError): boolean {
  return status === 403 || status === 429;
}

export function problemsOf({ message, extra }: HttpError): string[] {
  return (extra.problems as string[] | undefined) ?? [message];
}
