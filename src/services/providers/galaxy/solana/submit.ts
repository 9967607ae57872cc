import type { Address, Instruction } from "@solana/kit";
import { z } from "zod";
import { HttpError } from "../../../../common/http/HttpError";
import { actions, parse } from "../../../../chains/solana";
import type { SolanaChain } from "../../../../chains/solana/simulator/SolanaChain";
import { readStake } from "../../../../chains/solana/simulator/stakes";
import { plainRoute, type Route } from "../../core/route";
import type { Caller } from "../../core/Sandbox";
import { hexBytes, label, text } from "../../core/schemas";
import { address, BASE } from "./common";
import { orderOf } from "./handOut";
import { onboard } from "./positions";

const claim = z.object({
  stake_account_pubkey: address,
  action: z.enum(actions.ACTIONS),
  destination_account_pubkey: address.optional(),
});
const response = z.object({
  stake_account_pubkey: text,
  destination_account_pubkey: text.optional(),
  action: text,
  tx_hash: text,
  tx_status: z.enum(["confirmed", "rejected"]),
});

type Claim = z.output<typeof claim>;

export function submitRoutes(chain: SolanaChain): Route[] {
  return [
    plainRoute({
      method: "POST",
      path: `${BASE}/signed-transaction`,
      summary: "Send a transaction that was handed out, now signed",
      request: { body: claim.extend({ tx_payload: hexBytes }) },
      response,
      handle(caller, { body: { tx_payload, ...body } }) {
        const parsed = parse(Buffer.from(tx_payload.slice(2), "hex"));
        if (orderOf(caller, parsed.digest) === undefined)
          throw new HttpError(
            400,
            "tx_payload is not a transaction that was handed out. Sign unsigned_tx as it is, blockhash included",
          );
        const accounts = checkClaim(body, parsed.instructions);
        chain.ledger.send(parsed);
        follow(caller, chain, accounts, parsed.digest);
        return { ...body, tx_hash: parsed.signature, tx_status: "confirmed" as const };
      },
    }),
    plainRoute({
      method: "POST",
      path: `${BASE}/transaction`,
      summary: "Report a transaction that was sent straight to the chain",
      request: { body: claim.extend({ tx_hash: label }) },
      response,
      handle(caller, { body }) {
        const landed = chain.ledger.find(body.tx_hash);
        if (landed === undefined) throw new HttpError(400, "The chain has no transaction with this tx_hash");
        const accounts = checkClaim(body, landed.instructions);
        if (landed.succeeded) follow(caller, chain, accounts, landed.digest);
        return { ...body, tx_status: landed.succeeded ? ("confirmed" as const) : ("rejected" as const) };
      },
    }),
  ];
}

/** Gives the accounts that the transaction is about, if it does what the request says. */
function checkClaim(
  { action, stake_account_pubkey: account, destination_account_pubkey: destination }: Claim,
  instructions: readonly Instruction[],
): Address[] {
  if (actions.hasDestination(action) && destination === undefined)
    throw new HttpError(400, `destination_account_pubkey is required when action is ${action}`);
  const found = actions.subjectsOf(action, instructions);
  if (found.length === 0) throw new HttpError(400, `The transaction does not do the action ${action}`);
  // A transfer's source is a wallet, so its stake account is the other one.
  const subjects = found.find(
    ([from, to]) =>
      (from === account || (action === "transfer" && to === account)) && (to === undefined || to === destination),
  );
  if (subjects === undefined)
    throw new HttpError(400, `The transaction's ${action} is of ${found[0]?.join(" to ")}, not of the accounts named`);
  // A withdrawal's recipient is not the client's by that alone.
  return subjects.slice(0, action === "withdraw" ? 1 : undefined).flatMap((subject) => subject ?? []);
}

function follow(caller: Caller, { ledger }: SolanaChain, accounts: Address[], digest: string): void {
  for (const account of accounts.filter((each) => readStake(ledger, each)))
    onboard(caller, {
      ...orderOf(caller, digest),
      address: account,
      id: caller.sandbox.seed.uuid(),
      createdAt: ledger.clock.time,
    });
}
