import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export const HANG = new Promise(() => undefined);

/** Answers with what `handle` gives: `{ status, json }`. It is told the path, the JSON body and the headers. */
export async function startServer(handle) {
  const seen = [];
  const server = createServer(async (request, response) => {
    const sent = await text(request).catch(() => "");
    const call = { path: request.url, headers: request.headers, body: sent ? JSON.parse(sent) : undefined };
    seen.push(call);
    const { status = 200, json = {}, headers } = await handle(call);
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(json));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => (server.closeAllConnections(), server.close());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen, close };
}

/** Passes requests on to `target`, unless `interfere` has an answer of its own. It may call `pass` itself. */
export function startProxy(target, interfere = (call, pass): unknown => pass(call)) {
  const pass = async ({ path, body }) => {
    const init = { method: body ? "POST" : "GET", headers: { "content-type": "application/json" } };
    const response = await fetch(target + path, { ...init, body: JSON.stringify(body) });
    return { status: response.status, json: JSON.parse((await response.text()) || "{}") };
  };
  return startServer(async (call) => (await interfere(call, pass)) ?? pass(call));
}

export async function freePort() {
  const { url, close } = await startServer(() => ({}));
  close();
  return new URL(url).port;
}
