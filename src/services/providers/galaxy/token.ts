import { createHash, createPrivateKey, randomUUID } from "node:crypto";

export interface GalaxyTokenParameters {
  apiKey: string;
  /** The RSA key that signs the token. */
  privateKeyPem: string;
  /** The request's path, with its query. */
  uri: string;
  /** Exactly the body that you will send. */
  body?: string | Uint8Array;
}

/** A token must end sooner than this after it is issued. */
export const MAX_LIFE_SECONDS = 30;

/**
 * Returns the bearer token for one request to the API of Galaxy, a staking provider, or to its sandbox. The token is tied to the request's path
 * and body, and expires in under 30 seconds.
 *
 * @example
 * const uri = "/v1/ethereum/hoodi/validators";
 * const token = await createGalaxyToken({ ...api.credentials, uri });
 * const response = await fetch(api.url + uri, { headers: { authorization: `Bearer ${token}` } });
 */
export async function createGalaxyToken({ apiKey, privateKeyPem, uri, body }: GalaxyTokenParameters): Promise<string> {
  const { SignJWT } = await import("jose");
  const iat = Math.floor(Date.now() / 1000);
  const claims = { uri, nonce: randomUUID(), iat, exp: iat + MAX_LIFE_SECONDS - 1, sub: apiKey };
  return new SignJWT({ ...claims, ...(body !== undefined && { bodyHash: hashBody(body) }) })
    .setProtectedHeader({ alg: "RS256", typ: "JWT" })
    .sign(createPrivateKey(privateKeyPem));
}

export function hashBody(body: string | Uint8Array): string {
  return createHash("sha256").update(body).digest("hex");
}
