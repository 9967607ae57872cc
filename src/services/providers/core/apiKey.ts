import { HttpError } from "../../../common/http/HttpError";
import type { Dialect, RawRequest } from "./route";

export function bearerOf({ headers }: RawRequest): string | undefined {
  return /^Bearer +(.*)$/i.exec(headers.authorization ?? "")?.[1];
}

/** For the vendors that take the API key as it is. */
export function byApiKey(where: string, read: (request: RawRequest) => unknown): Dialect["authenticate"] {
  return (request, { clients }) => {
    const client = clients.find(read(request));
    if (client === undefined) throw new HttpError(401, `A valid API key is required, in ${where}`);
    return client;
  };
}
