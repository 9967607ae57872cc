import type { Address } from "viem";
import { z } from "zod";
import { HttpError } from "../../../common/http/HttpError";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { label, text } from "../core/schemas";
import { Table } from "../core/Store";

/** One staking transaction. If its creation is to fail, it pays an escrow in place of the deposit contract. */
export interface Creation {
  orderId: string;
  accountId: string;
  wallet: Address;
  escrow?: Address;
}

export const CREATIONS = new Table<Creation>();
const ACCOUNTS = new Table<{ name?: string }>();

export const ofAccount = z.object({ accountId: label.optional() });

export const accountRoute = route({
  method: "POST",
  path: "/accounts",
  summary: "Create an account",
  request: { body: z.object({ name: label.optional() }).optional() },
  response: z.object({ accountId: text, name: text.optional() }),
  handle({ sandbox, client }, { body = {} }) {
    const accountId = sandbox.seed.uuid();
    sandbox.store.set(ACCOUNTS, client.apiKey, accountId, body);
    return { accountId, ...body };
  },
});

/** Without an account, those of all the client's accounts. */
export function creationsOf({ sandbox, client }: Context, accountId: string | undefined): Creation[] {
  if (accountId !== undefined && !sandbox.store.rows(ACCOUNTS, client.apiKey).has(accountId))
    throw new HttpError(404, "The account was not found");
  return [...sandbox.store.rows(CREATIONS, client.apiKey).values()].filter(
    (each) => each.accountId === (accountId ?? each.accountId),
  );
}
