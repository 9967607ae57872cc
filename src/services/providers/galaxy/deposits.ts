import { getAddress, numberToHex } from "viem/utils";
import { z } from "zod";
import { depositDataRoot, depositMessageRoot } from "../../../chains/ethereum/beacon/roots";
import { mustNotBeExiting } from "../../../chains/ethereum/beacon/rules/conditions";
import { inEth } from "../../../chains/ethereum/beacon/rules/Refusal";
import { forkData } from "../../../chains/ethereum/beacon/signatures";
import {
  executionCredentials,
  getMaxEffectiveBalance,
  hasExecutionWithdrawalCredential,
} from "../../../chains/ethereum/beacon/validators";
import { HttpError } from "../../../common/http/HttpError";
import { buildDepositTransactions } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import { signDeposit } from "../../../chains/ethereum/client/deposits/generateDeposits";
import { type Deposit, GWEI_PER_ETH } from "../../../chains/ethereum/client/deposits/types";
import { refuse } from "../core/exits";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { address, label, network, pubkey, text, whole } from "../core/schemas";
import {
  checkNetwork,
  memberOf,
  ownStake,
  provision,
  secretKeyOf,
  type Stake,
  standard,
  STANDARD_GWEI,
} from "../core/stakes";
import { Table } from "../core/Store";
import { isoTime, scaled } from "../core/units";
import { BASE, byRequestId, identified, region, required } from "./common";

const BATCH_SIZE = 100;
const MAX_GWEI = 2048n * GWEI_PER_ETH;

const credentialsType = z.enum(["0x01", "0x02"]);
const amount = z.number().positive().max(1e15);
const transaction = z.object({ deposit_amount_wei: text, deposit_address: text, contract_call_data: text });
const batch = z.object({
  batch_id: whole,
  deposit_data: z.array(
    z.object({
      pubkey: text,
      amount: z.number(),
      withdrawal_credentials: text,
      signature: text,
      deposit_data_root: text,
      deposit_message_root: text,
      fork_version: text,
      deposit_cli_version: text,
    }),
  ),
  deposit_transaction: transaction,
});
const stakingRequest = z.object({
  ...identified,
  withdrawal_credentials_type: credentialsType.default("0x01"),
  amounts_unit: z.enum(["ETH", "GWEI"]).optional(),
  amounts: z.array(amount).max(1000).optional(),
  validator_count: z.int().min(1).max(1000),
  withdrawal_address: address,
  fee_recipient_address: address.optional(),
  region: region.default("EU"),
  account: label.optional(),
});
const stakingResponse = z.object({
  ...identified,
  staking_ref_id: text,
  withdrawal_credentials_type: credentialsType,
  withdrawal_address: text,
  fee_recipient_address: text,
  region,
  provisioned_at: text,
  data: z.array(batch),
});

const PROVISIONS = new Table<z.input<typeof stakingResponse>>();

export const depositRoutes = [
  route({
    method: "POST",
    path: BASE,
    summary: "Provision validators",
    request: { body: stakingRequest },
    response: stakingResponse,
    requestId: byRequestId,
    async handle(context, { body }) {
      const { client_req_id, network, withdrawal_credentials_type, region } = body;
      checkNetwork(context, network);
      const feeRecipient = body.fee_recipient_address ?? body.withdrawal_address;
      const withdrawalCredentials = executionCredentials(
        body.withdrawal_address,
        withdrawal_credentials_type === "0x02",
      );
      const { orderId, deposits } = provision(context, {
        withdrawalCredentials,
        feeRecipient,
        region,
        amountsGwei: amountsOf(body),
      });
      const answer = {
        client_req_id,
        staking_ref_id: orderId,
        network,
        withdrawal_credentials_type,
        withdrawal_address: getAddress(body.withdrawal_address),
        fee_recipient_address: getAddress(feeRecipient),
        region,
        provisioned_at: isoTime(context.now),
        data: await batchesOf(context, deposits),
      };
      context.sandbox.store.set(PROVISIONS, context.client.apiKey, client_req_id, answer);
      return answer;
    },
  }),
  route({
    method: "GET",
    path: `${BASE}/deposit-data`,
    summary: "The answer to an earlier provisioning",
    request: { query: z.object({ client_req_id: label }) },
    response: stakingResponse,
    handle({ sandbox, client }, { query }) {
      const answer = sandbox.store.rows(PROVISIONS, client.apiKey).get(query.client_req_id);
      if (answer === undefined) throw new HttpError(400, "No validators were provisioned under this client_req_id");
      return answer;
    },
  }),
  route({
    method: "POST",
    path: `${BASE}/topup`,
    summary: "Top up a validator",
    request: {
      body: z.object({
        ...identified,
        data: z
          .array(z.object({ pubkey, deposit_amount: amount }))
          .length(1, "must have one entry: batch top-ups are not supported"),
      }),
    },
    response: z.object({
      client_req_id: text,
      network,
      data: z.array(batch.extend({ deposit_transaction: z.array(transaction) })),
    }),
    requestId: byRequestId,
    async handle(context, { body: { client_req_id, network, data } }) {
      checkNetwork(context, network);
      const deposits = data.map((row) => topUp(context, ownStake(context, row.pubkey), scaled(row.deposit_amount, 9)));
      const batches = await batchesOf(context, deposits);
      return {
        client_req_id,
        network,
        data: batches.map((each) => ({ ...each, deposit_transaction: [each.deposit_transaction] })),
      };
    },
  }),
];

function amountsOf(body: z.output<typeof stakingRequest>): bigint[] {
  const condition = "withdrawal_credentials_type is 0x02";
  if (body.withdrawal_credentials_type === "0x01") {
    if (body.amounts?.length) throw new HttpError(400, `amounts is taken only when ${condition}`);
    return standard(body.validator_count);
  }
  const [amounts, unit] = [
    required(body.amounts, "amounts", condition),
    required(body.amounts_unit, "amounts_unit", condition),
  ];
  if (amounts.length !== body.validator_count)
    throw new HttpError(400, "amounts must have one entry for each validator");
  return amounts.map((given, position) => {
    const gwei = scaled(given, unit === "ETH" ? 9 : 0);
    if (gwei < STANDARD_GWEI || gwei > MAX_GWEI)
      throw new HttpError(400, `amounts.${position} must be from 32 to 2048 ETH`);
    return gwei;
  });
}

function topUp(context: Context, stake: Stake, amountGwei: bigint): Deposit {
  const [{ head, config }, member] = [context.chain, memberOf(context, stake)];
  refuse(mustNotBeExiting(member));
  if (!hasExecutionWithdrawalCredential(member))
    throw new HttpError(400, "Only a 0x01 or 0x02 validator can be topped up");
  const pending = head.pendingDeposits.reduce(
    (sum, { pubkey, amount }) => sum + (pubkey === stake.pubkey ? Number(amount) : 0),
    0,
  );
  const room = Math.max(0, getMaxEffectiveBalance(head.constants, member) - member.balance - pending);
  if (amountGwei < GWEI_PER_ETH || amountGwei > room)
    throw new HttpError(400, `deposit_amount must be at least 1 ETH, and this validator has room for ${inEth(room)}`);

  const terms = { withdrawalCredentials: member.withdrawalCredentials, amountGwei };
  if (stake.keyLabel !== undefined)
    return signDeposit(secretKeyOf(context, stake.keyLabel), terms, forkData(config, "genesis").forkVersion);
  // Consensus does not read a top-up's signature.
  const unsigned = { ...terms, pubkey: stake.pubkey, signature: numberToHex(0, { size: 96 }) };
  return { ...unsigned, depositDataRoot: depositDataRoot(unsigned) };
}

async function batchesOf({ sandbox, chain }: Context, all: Deposit[]): Promise<z.input<typeof batch>[]> {
  const calls = buildDepositTransactions(all, { batchDeposit: await sandbox.batchDeposit(), batchSize: BATCH_SIZE });
  return calls.map(({ to, data, value, deposits }, position) => ({
    batch_id: position + 1,
    deposit_data: deposits.map((deposit) => ({
      pubkey: deposit.pubkey,
      amount: Number(deposit.amountGwei),
      withdrawal_credentials: deposit.withdrawalCredentials,
      signature: deposit.signature,
      deposit_data_root: deposit.depositDataRoot,
      deposit_message_root: deposit.depositMessageRoot ?? depositMessageRoot(deposit),
      fork_version: forkData(chain.config, "genesis").forkVersion,
      deposit_cli_version: "2.7.0",
    })),
    deposit_transaction: {
      deposit_amount_wei: String(value),
      deposit_address: getAddress(to),
      contract_call_data: data,
    },
  }));
}
