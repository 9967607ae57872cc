import type { Address, Hex } from "viem";
import { numberToHex, recoverMessageAddress } from "viem/utils";
import { z } from "zod";
import { withdrawalAddressOf } from "../../../chains/ethereum/beacon/validators";
import { HttpError } from "../../../common/http/HttpError";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { exitRefusal, refuse, sendExits } from "../core/exits";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { hexOf, label, pubkey, text } from "../core/schemas";
import { memberOf, ownStake } from "../core/stakes";
import { Table } from "../core/Store";
import { attempt } from "../core/transactions";
import { creationsOf, ofAccount } from "./accounts";

type Action = { exit: Hex } | { refund: Address; accountId?: string };

interface Refund {
  escrow: Address;
  wallet: Address;
  wei: bigint;
}

const MESSAGES = new Table<{ message: string; signers: (Address | undefined)[]; action: Action; isUsed: boolean }>();

const issued = z.object({ id: text, message: text });

export const messageRoutes = [
  route({
    method: "GET",
    path: "/ethereum/message/request/request-exit-validator",
    summary: "A message to sign, to exit a validator",
    request: { query: z.object({ publicKey: pubkey }) },
    response: issued,
    handle(context, { query: { publicKey } }) {
      const stake = ownStake(context, publicKey, 404);
      refuse(exitRefusal(context, stake));
      return issue(
        context,
        `Exit validator ${publicKey}`,
        [withdrawalAddressOf(memberOf(context, stake)), stake.controller],
        { exit: publicKey },
      );
    },
  }),
  route({
    method: "GET",
    path: "/ethereum/stake/refund",
    summary: "Whether a failed creation has left funds",
    request: { query: ofAccount },
    response: z.object({ hasRefund: z.boolean(), amountWei: text }),
    async handle(context, { query }) {
      const total = (await refundsOf(context, query.accountId)).reduce((sum, { wei }) => sum + wei, 0n);
      return { hasRefund: total > 0n, amountWei: String(total) };
    },
  }),
  route({
    method: "GET",
    path: "/ethereum/message/request-refund",
    summary: "A message to sign, to have those funds back",
    request: { query: ofAccount },
    response: issued,
    async handle(context, { query: { accountId } }) {
      const [first] = await refundsOf(context, accountId);
      if (first === undefined) throw new HttpError(400, "There is nothing to refund");
      return issue(context, `Refund failed stakes to ${first.wallet}`, [first.wallet], {
        refund: first.wallet,
        accountId,
      });
    },
  }),
  route({
    method: "POST",
    path: "/ethereum/message/verify",
    summary: "Carry out a signed message, once",
    request: { body: z.object({ id: label, signature: hexOf(65) }) },
    response: z.object({ success: z.literal(true) }),
    async handle(context, { body: { id, signature } }) {
      const { sandbox, client } = context;
      const row = sandbox.store.rows(MESSAGES, client.apiKey).get(id);
      if (row === undefined) throw new HttpError(404, "The message was not found");
      if (row.isUsed) throw new HttpError(400, "The message was already used");
      const signer = await attempt("signature is not a signature", () =>
        recoverMessageAddress({ message: row.message, signature }),
      );
      if (!row.signers.includes(signer.toLowerCase() as Address))
        throw new HttpError(400, `The signature is by ${signer}, who may not ask for this`);

      sandbox.store.set(MESSAGES, client.apiKey, id, { ...row, isUsed: true });
      if ("exit" in row.action) sendExits(context, [ownStake(context, row.action.exit)], id);
      else await refund(context, row.action.refund, row.action.accountId);
      return { success: true as const };
    },
  }),
];

function issue(
  { sandbox, client }: Context,
  intent: string,
  signers: (Address | undefined)[],
  action: Action,
): z.input<typeof issued> {
  const id = sandbox.seed.uuid();
  const message = `stakesim sandbox\n${intent}\nRequest ${id}`;
  sandbox.store.set(MESSAGES, client.apiKey, id, { message, signers, action, isUsed: false });
  return { id, message };
}

async function refundsOf(context: Context, accountId: string | undefined): Promise<Refund[]> {
  const refunds: Refund[] = [];
  for (const { escrow, wallet } of creationsOf(context, accountId))
    if (escrow) refunds.push({ escrow, wallet, wei: await context.sandbox.node.balance(escrow) });
  return refunds.filter(({ wei }) => wei > 0n);
}

async function refund(context: Context, to: Address, accountId: string | undefined): Promise<void> {
  const { node } = context.sandbox;
  const due = (await refundsOf(context, accountId)).filter(({ wallet }) => wallet === to);
  if (due.length === 0) throw new HttpError(400, "There is nothing to refund");
  for (const { escrow, wei } of due) {
    // A control's value is newly minted, so the escrow's own is then taken away.
    await throughMiddleware(node)({ from: escrow, to, value: numberToHex(wei) });
    await node.setBalance(escrow, 0n);
  }
}
