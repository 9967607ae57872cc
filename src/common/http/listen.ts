import type { AddressInfo } from "node:net";
import type { FastifyInstance } from "fastify";
import { isRecord } from "../isRecord";
import { messageOf, StakesimError } from "../StakesimError";

/** These options say where a local server listens. */
export interface ListenOptions {
  /** Default: any free one. */
  port?: number;
  /** Default: 127.0.0.1. */
  host?: string;
}

export class PortTakenError extends StakesimError {}

/** This is a running local server. Call `close` when you are done with it. */
export interface Server {
  url: string;
  close(): Promise<void>;
}

/** @param flag The command's option that chooses another port. */
export async function listen(
  app: FastifyInstance,
  name: string,
  options: ListenOptions,
  flag?: string,
): Promise<Server> {
  const { port = 0, host = "127.0.0.1" } = options;
  try {
    await app.listen({ port, host });
  } catch (cause) {
    await app.close();
    if (!isRecord(cause) || cause.code !== "EADDRINUSE")
      throw new StakesimError(`${name} cannot listen on ${host}, port ${port}: ${messageOf(cause)}`, { cause });
    throw new PortTakenError(`${name} cannot start: port ${port} is in use`, {
      details: `Stop what holds it, or choose another${flag ? ` with ${flag}` : ""}`,
    });
  }
  const bound = (app.server.address() as AddressInfo).port;
  return { url: `http://${host.includes(":") ? `[${host}]` : host}:${bound}`, close: () => app.close() };
}
