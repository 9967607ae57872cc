import { compactVerify, decodeJwt, decodeProtectedHeader, type JWTPayload } from "jose";
import { HttpError } from "../../../common/http/HttpError";
import { bearerOf } from "../core/apiKey";
import type { Client } from "../core/Clients";
import type { RawRequest } from "../core/route";
import type { Sandbox } from "../core/Sandbox";
import { hashBody, MAX_LIFE_SECONDS } from "./token";

/** Galaxy's own words, which integrators match on. The last is ours. */
const REFUSALS = {
  missing: "The authorization token was not provided",
  malformed: "The authorization token was malformed",
  expired: "The authorization token has expired",
  signature: "The signature in the authorization token was invalid",
  duration:
    "The expiration timestamp of the authorization token in UTC must be less than 30 seconds from the issued-at time",
  publicKey: "The public key of the client was not found",
  future: "The authorization token was issued for future timestamp",
  apiKey: "Invalid API key was provided",
  internal: "Unable to verify the authorization token due to an internal processing error",
  parameters: "Missing parameters in the authorization token, must contain uri, nonce, iat, exp and sub",
  uri: "API path has not matched with the request URI specified in the Authorization token",
  hash: "Payload hash in the authorization token has not matched with the API payload",
  replay: "The nonce in the authorization token was already used",
};

/** For an `iat` that was rounded up. */
const SKEW_SECONDS = 1;

/** By the wall clock, as the client's tokens are. */
export async function authorize(request: RawRequest, { clients, faults, nonces }: Sandbox): Promise<Client> {
  if (/^(Bearer)? *$/i.test(request.headers.authorization ?? "")) refuse("missing");
  if (faults.take(request.url, "authorizerError")) refuse("internal");
  const token = bearerOf(request) ?? refuse("malformed");
  const { uri, nonce, iat, exp, sub, bodyHash } = decode(token);
  if ([uri, nonce, iat, exp, sub].some((claim) => claim === undefined || claim === null || claim === ""))
    refuse("parameters");
  if (typeof iat !== "number" || typeof exp !== "number" || !["string", "number"].includes(typeof nonce))
    refuse("malformed");

  const client = clients.find(sub) ?? refuse("apiKey");
  if ((request.headers["x-api-key"] ?? sub) !== sub) refuse("apiKey");
  await compactVerify(token, client.tokenKey ?? refuse("publicKey"), { algorithms: ["RS256"] }).catch(() =>
    refuse("signature"),
  );

  const now = Date.now() / 1000;
  if (exp <= now) refuse("expired");
  if (iat > now + SKEW_SECONDS) refuse("future");
  if (exp - iat >= MAX_LIFE_SECONDS) refuse("duration");
  if (uri !== request.url && uri !== request.url.split("?")[0]) refuse("uri");
  const isHashed =
    typeof bodyHash === "string" ? bodyHash.toLowerCase() === hashBody(request.body) : request.body.length === 0;
  if (request.method === "POST" && !isHashed) refuse("hash");

  // Each is kept for the longest life of a token, so the oldest comes first.
  for (const [key, end] of nonces) {
    if (end > now) break;
    nonces.delete(key);
  }
  const key = JSON.stringify([sub, String(nonce)]);
  if (nonces.has(key)) refuse("replay");
  nonces.set(key, now + MAX_LIFE_SECONDS + SKEW_SECONDS);
  return client;
}

function decode(token: string): JWTPayload {
  try {
    decodeProtectedHeader(token);
    return decodeJwt(token);
  } catch {
    return refuse("malformed");
  }
}

function refuse(reason: keyof typeof REFUSALS): never {
  throw new HttpError(403, REFUSALS[reason]);
}
