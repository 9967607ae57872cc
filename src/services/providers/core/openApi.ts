import { z } from "zod";
import type { Dialect, Route } from "./route";

export const NOTICE =
  "A sandbox of staking providers' APIs over a simulated chain. Its keys are throw-away: never send what it returns to a real network.";

export function openApi(dialects: readonly Dialect[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const { name, routes } of dialects) {
    for (const route of routes) {
      const path = route.path.replace(/:(\w+)/g, "{$1}");
      paths[path] = { ...paths[path], [route.method.toLowerCase()]: operation(name, route) };
    }
  }
  return {
    openapi: "3.1.0",
    info: { title: "stakesim provider sandbox", version: "1", description: NOTICE },
    tags: dialects.map(({ name }) => ({ name })),
    paths,
    components: { securitySchemes: Object.fromEntries(dialects.map(({ name, security }) => [name, security])) },
  };
}

function operation(vendor: string, { summary, request, response, status = 200 }: Route): object {
  const json = (schema: z.ZodType): object => ({ content: { "application/json": { schema: schemaOf(schema) } } });
  const places = { path: request.params, query: request.query, header: request.headers };
  const parameters = Object.entries(places).flatMap(([place, fields]) => {
    const { properties = {}, required = [] } = fields ? schemaOf(fields) : {};
    return Object.entries(properties).map(([name, schema]) => ({
      name,
      in: place,
      required: required.includes(name),
      schema,
    }));
  });
  return {
    tags: [vendor],
    summary,
    security: [{ [vendor]: [] }],
    parameters,
    ...(request.body && { requestBody: { required: true, ...json(request.body) } }),
    responses: {
      [status]: { description: "Done", ...json(response) },
      default: { description: "Refused, in the vendor's error shape" },
    },
  };
}

function schemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  return { ...z.toJSONSchema(schema, { io: "input" }), $schema: undefined };
}
