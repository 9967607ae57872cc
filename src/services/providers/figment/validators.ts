import { getAddress, keccak256, parseSignature } from "viem";
import { z } from "zod";
import { executionCredentials, statusOf, withdrawalAddressOf } from "../../../chains/ethereum/beacon/validators";
import { HttpError } from "../../../common/http/HttpError";
import { toTransaction } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import { exitMessageOf } from "../core/exits";
import { firstDepositSlot } from "../core/history";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { address, count, flag, hexBytes, hexOf, label, network, text, whole } from "../core/schemas";
import { checkNetwork, ownStake, provision, type Stake, stakesOf, standard } from "../core/stakes";
import { attempt, handOut, submit, withSignature } from "../core/transactions";

export const validator = z.object({
  id: text,
  type: z.literal("validator"),
  attributes: z.object({
    pubkey: text,
    index: whole.optional(),
    status: text,
    withdrawal_address: text.optional(),
    presigned_exit_transaction: text.optional(),
  }),
});

export const validatorRoutes = [
  route({
    method: "POST",
    path: "/ethereum/validators",
    summary: "Create validators, and the transaction that funds them",
    request: {
      body: z.object({
        network,
        validators_count: z.int().min(1).max(100),
        withdrawal_address: address,
        funding_address: address.optional(),
        fee_recipient_address: address.optional(),
        region: label.optional(),
        credentials_prefix: z.enum(["0x01", "0x02"]).optional(),
        amount: z.literal(["32", 32], "must be 32 here").optional(),
      }),
    },
    response: z.object({
      data: z.array(validator),
      meta: z.object({
        staking_transaction: z.object({ unsigned_transaction_serialized: text, unsigned_transaction_hashed: text }),
      }),
    }),
    async handle(context, { body }) {
      checkNetwork(context, body.network);
      const {
        withdrawal_address: owner,
        funding_address: funder = owner,
        fee_recipient_address: feeRecipient = owner,
      } = body;
      const withdrawalCredentials = executionCredentials(owner, body.credentials_prefix === "0x02");
      const { deposits } = provision(context, {
        withdrawalCredentials,
        feeRecipient,
        amountsGwei: standard(body.validators_count),
      });
      const unsigned = await handOut(
        context,
        funder,
        toTransaction(deposits, { batchDeposit: await context.sandbox.batchDeposit() }),
      );
      return {
        data: deposits.map(({ pubkey }) => describe(context, ownStake(context, pubkey))),
        meta: {
          staking_transaction: {
            unsigned_transaction_serialized: unsigned,
            unsigned_transaction_hashed: keccak256(unsigned),
          },
        },
      };
    },
  }),
  route({
    method: "POST",
    path: "/ethereum/broadcast",
    summary: "Broadcast that transaction",
    request: {
      body: z.object({
        network,
        signed_transaction: hexBytes.optional(),
        unsigned_transaction_serialized: hexBytes.optional(),
        signature: hexOf(65).optional(),
      }),
    },
    response: z.object({ data: z.object({ transaction_hash: text }) }),
    async handle(
      context,
      { body: { network, signed_transaction: signed, unsigned_transaction_serialized: unsigned, signature } },
    ) {
      checkNetwork(context, network);
      if (signed === undefined && unsigned && signature)
        signed = await withSignature(
          context,
          unsigned,
          await attempt("signature is not a signature", async () => parseSignature(signature)),
        );
      if (signed === undefined)
        throw new HttpError(400, "Give signed_transaction, or unsigned_transaction_serialized and signature");
      return { data: { transaction_hash: await submit(context, signed) } };
    },
  }),
  route({
    method: "GET",
    path: "/ethereum/validators",
    summary: "List validators, with their encrypted exit messages",
    request: {
      query: z.object({
        network: network.optional(),
        withdrawal_address: address.optional(),
        status: label.optional(),
        presigned_exit_transaction: flag,
        "page[number]": count(1e8, 1),
        "page[size]": count(100, 100),
      }),
    },
    response: z.object({
      data: z.array(validator),
      meta: z.object({ pagination: z.object({ current_page: whole, total_pages: whole, total_item_count: whole }) }),
    }),
    async handle(context, { query }) {
      const { withdrawal_address: owner, "page[number]": page, "page[size]": size } = query;
      if (query.network) checkNetwork(context, query.network);
      const stakes = [...stakesOf(context).values()].filter(
        (stake) =>
          (!owner || withdrawalAddressOf(stake) === owner) &&
          (!query.status || statusFor(context, stake) === query.status),
      );
      const rows = stakes.slice((page - 1) * size, page * size).map(async (stake) => {
        return describe(
          context,
          stake,
          query.presigned_exit_transaction ? await encryptedExit(context, stake) : undefined,
        );
      });
      const pagination = {
        current_page: page,
        total_pages: Math.ceil(stakes.length / size),
        total_item_count: stakes.length,
      };
      return { data: await Promise.all(rows), meta: { pagination } };
    },
  }),
];

export function describe(
  context: Context,
  stake: Stake,
  presigned_exit_transaction?: string,
): z.input<typeof validator> {
  const [{ pubkey }, member] = [stake, context.chain.head.byPubkey.get(stake.pubkey)];
  const owner = withdrawalAddressOf(member ?? stake);
  const attributes = {
    pubkey,
    index: member?.index,
    status: statusFor(context, stake),
    withdrawal_address: owner && getAddress(owner),
  };
  return { id: pubkey, type: "validator", attributes: { ...attributes, presigned_exit_transaction } };
}

function statusFor({ chain }: Context, { pubkey }: Stake): string {
  const member = chain.head.byPubkey.get(pubkey);
  return member
    ? statusOf(member, chain.head.epoch)
    : firstDepositSlot(chain, pubkey) === undefined
      ? "provisioned"
      : "deposited";
}

/** Figment signs one once a validator is active. */
async function encryptedExit(context: Context, stake: Stake): Promise<string | undefined> {
  const { client, chain } = context;
  const encrypt = client.encryptWithPgp ?? client.encryptWithRsa;
  if (encrypt === undefined) throw new HttpError(400, "No encryption key has been provided for exit messages");
  const isActivated = (chain.head.byPubkey.get(stake.pubkey)?.activationEpoch ?? Infinity) <= chain.head.epoch;
  return isActivated && stake.keyLabel !== undefined ? encrypt(exitMessageOf(context, stake)) : undefined;
}
