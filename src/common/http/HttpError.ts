import { isRecord } from "../isRecord";
import { messageOf } from "../StakesimError";

/** A refusal that a server puts into its API's own shape. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly extra: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

/** Fastify's own errors, as for a body that is too large, carry their status too. */
export function describeFailure(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  const status = isRecord(error) && typeof error.statusCode === "number" ? error.statusCode : 500;
  return new HttpError(status, messageOf(error));
}
