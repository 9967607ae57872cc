import type { IncomingHttpHeaders } from "node:http";
import type { z } from "zod";
import type { HttpError } from "../../../common/http/HttpError";
import type { Client } from "./Clients";
import type { Caller, Context, Sandbox } from "./Sandbox";

type Part = "params" | "query" | "headers" | "body";
type Schemas = { [part in Part]?: z.ZodType };
type Input<S extends Schemas> = { [part in keyof S]: z.output<S[part]> };

interface Definition<View, S extends Schemas = Schemas, Response extends z.ZodType = z.ZodType> {
  method: "GET" | "POST" | "PUT";
  path: string;
  summary: string;
  request: S;
  response: Response;
  /** Default: 200. */
  status?: number;
  /** A repeat with this id gets the first answer. */
  requestId?(input: Input<S>): string;
  handle(view: View, input: Input<S>): z.input<Response> | Promise<z.input<Response>>;
}

export type Route = (Definition<Context> & { needsBeacon: true }) | (Definition<Caller> & { needsBeacon: false });

export function route<S extends Schemas, Response extends z.ZodType>(
  definition: Definition<Context, S, Response>,
): Route {
  return { ...definition, needsBeacon: true };
}

/** For a chain other than Ethereum. */
export function plainRoute<S extends Schemas, Response extends z.ZodType>(
  definition: Definition<Caller, S, Response>,
): Route {
  return { ...definition, needsBeacon: false };
}

export interface RawRequest {
  method: string;
  /** With its query. */
  url: string;
  headers: IncomingHttpHeaders;
  query: Record<string, unknown>;
  body: Buffer;
}

/** One vendor's API. */
export interface Dialect {
  name: string;
  routes: Route[];
  /** As OpenAPI describes one. */
  security: object;
  authenticate(request: RawRequest, sandbox: Sandbox): Client | Promise<Client>;
  /** @param fields The request's body and query, as far as they could be read. */
  errorBody(error: HttpError, route: Route, fields: Record<string, unknown>): object;
}
