import type { Address } from "viem";
import { getAddress } from "viem/utils";
import { z } from "zod";
import { hex } from "../../../chains/ethereum/beacon/roots";
import { executionCredentials, statusOf } from "../../../chains/ethereum/beacon/validators";
import { toTransaction } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import { firstDepositSlot } from "../core/history";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { address, hexBytes, hexOf, label, pubkey, text, whole } from "../core/schemas";
import { ownStake, provision, type Stake, stakesOf, standard } from "../core/stakes";
import { handOut, submit, withSignature } from "../core/transactions";
import { weiText } from "../core/units";
import { CREATIONS, creationsOf, ofAccount } from "./accounts";

const STAKE = "/ethereum/transactions/stake";
const MAX_ETH = 3200;

const number = z
  .union([z.int(), z.string().regex(/^(\d{1,15}|0x[0-9a-fA-F]{1,12})$/, "must be a whole number")])
  .transform(Number);
const validator = z.object({
  publicKey: text,
  validatorIndex: whole.optional(),
  status: text,
  eth2WithdrawalCredentials: text,
  balanceWei: text,
  rewardsWei: text,
});

export const stakingRoutes = [
  route({
    method: "POST",
    path: STAKE,
    summary: "An unsigned transaction that creates validators",
    request: {
      body: z.object({
        accountId: label,
        amount: number.refine(
          (eth) => eth > 0 && eth % 32 === 0 && eth <= MAX_ETH,
          `must be a multiple of 32 ETH, up to ${MAX_ETH}`,
        ),
        walletAddress: address,
        withdrawalAddress: address,
      }),
    },
    response: z.object({ unsignedTxSerialized: text, eth2WithdrawalCredentials: text, publicKeys: z.array(text) }),
    async handle(context, { body: { accountId, amount, walletAddress: wallet, withdrawalAddress } }) {
      const { sandbox, client } = context;
      creationsOf(context, accountId);
      const withdrawalCredentials = executionCredentials(withdrawalAddress);
      const order = {
        withdrawalCredentials,
        feeRecipient: withdrawalAddress,
        controller: wallet,
        amountsGwei: standard(amount / 32),
      };
      const { orderId, deposits } = provision(context, order);
      const escrow: Address | undefined =
        sandbox.faults.take(STAKE, "failedCreation") && getAddress(hex(sandbox.seed.bytes(`escrow ${orderId}`, 20)));
      sandbox.store.set(CREATIONS, client.apiKey, orderId, { orderId, accountId, wallet, escrow });
      const call = toTransaction(deposits, { batchDeposit: escrow ?? (await sandbox.batchDeposit()) });
      const publicKeys = deposits.map((deposit) => deposit.pubkey);
      return {
        unsignedTxSerialized: await handOut(context, wallet, call),
        eth2WithdrawalCredentials: withdrawalCredentials,
        publicKeys,
      };
    },
  }),
  route({
    method: "POST",
    path: "/ethereum/transactions/prepare",
    summary: "Join a transaction and its signature",
    request: {
      body: z.object({
        unsignedTxSerialized: hexBytes,
        r: hexOf(32),
        s: hexOf(32),
        v: number.refine((v) => [0, 1, 27, 28].includes(v), "must be 0, 1, 27 or 28"),
      }),
    },
    response: z.object({ signedTxSerialized: text }),
    handle: async (context, { body: { unsignedTxSerialized, r, s, v } }) => ({
      signedTxSerialized: await withSignature(context, unsignedTxSerialized, { r, s, yParity: v % 27 }),
    }),
  }),
  route({
    method: "POST",
    path: "/ethereum/transactions/submit",
    summary: "Broadcast a signed transaction",
    request: { body: z.object({ signedTxSerialized: hexBytes }) },
    response: z.object({ txHash: text }),
    handle: async (context, { body }) => ({ txHash: await submit(context, body.signedTxSerialized) }),
  }),
  route({
    method: "GET",
    path: "/ethereum/stake/validators",
    summary: "List an account's validators",
    request: { query: ofAccount },
    response: z.object({ validators: z.array(validator) }),
    handle(context, { query }) {
      const orders = new Set(
        creationsOf(context, query.accountId).flatMap(({ orderId, escrow }) => (escrow ? [] : orderId)),
      );
      const stakes = [...stakesOf(context).values()].filter(({ orderId }) => orders.has(orderId));
      return { validators: stakes.map((stake) => describe(context, stake)) };
    },
  }),
  route({
    method: "GET",
    path: "/ethereum/stake/validators/:publicKey",
    summary: "One validator",
    request: { params: z.object({ publicKey: pubkey }) },
    response: validator,
    handle: (context, { params }) => describe(context, ownStake(context, params.publicKey, 404)),
  }),
];

function describe({ chain, sandbox, client }: Context, stake: Stake): z.input<typeof validator> {
  const member = chain.head.byPubkey.get(stake.pubkey);
  const hasFailed = sandbox.store.rows(CREATIONS, client.apiKey).get(stake.orderId)?.escrow !== undefined;
  const before = hasFailed
    ? "failed"
    : firstDepositSlot(chain, stake.pubkey) === undefined
      ? "awaiting_deposit"
      : "deposited";
  return {
    publicKey: stake.pubkey,
    validatorIndex: member?.index,
    status: member ? statusOf(member, chain.head.epoch) : before,
    eth2WithdrawalCredentials: (member ?? stake).withdrawalCredentials,
    balanceWei: weiText(member?.balance ?? 0),
    rewardsWei: weiText(member?.rewards ?? 0),
  };
}
