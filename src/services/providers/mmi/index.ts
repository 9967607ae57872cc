import { z } from "zod";
import { depositMessageRoot } from "../../../chains/ethereum/beacon/roots";
import { forkData } from "../../../chains/ethereum/beacon/signatures";
import { executionCredentials } from "../../../chains/ethereum/beacon/validators";
import { DEPOSIT_CONTRACT_ADDRESS as depositContract } from "../../../chains/ethereum/client/constants";
import { toTransaction } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import type { Deposit } from "../../../chains/ethereum/client/deposits/types";
import { formatExit } from "../../../chains/ethereum/client/exits/messages";
import { bearerOf, byApiKey } from "../core/apiKey";
import { exitMessageOf, sendExits } from "../core/exits";
import { type Dialect, route } from "../core/route";
import { anyCaseAddress, pubkey, signedExit, text } from "../core/schemas";
import { ownStake, provision, standard, STANDARD_GWEI } from "../core/stakes";

const KEY = /^0x[a-fA-F0-9]{96}$/;
const params = z.object({ valPubKey: z.string().regex(KEY, `must match ${KEY} regular expression`).pipe(pubkey) });

const routes = [
  route({
    method: "POST",
    path: "/stakes",
    summary: "Reserve a validator, and give its deposit",
    request: {
      headers: z.object({ "idempotency-key": z.guid("must be a UUID") }),
      body: z.object({
        withdrawal_pubkey: anyCaseAddress,
        amount: z.literal(String(STANDARD_GWEI), `must be "${STANDARD_GWEI}"`),
        fee_recipient: anyCaseAddress,
      }),
    },
    response: z.object({
      chain_deposit_configuration: z.object({ eth1_contract_address: text, chain_id: text, network_id: text }),
      stake: z.object({
        pubkey: text,
        withdrawal_credentials: text,
        amount: text,
        signature: text,
        deposit_root: text,
        deposit_message_root: text,
        hex: text,
      }),
      fee_recipient: text,
    }),
    requestId: ({ headers }) => headers["idempotency-key"].toLowerCase(),
    handle(context, { body: { withdrawal_pubkey, amount, fee_recipient } }) {
      const withdrawalCredentials = executionCredentials(withdrawal_pubkey);
      const { deposits } = provision(context, {
        withdrawalCredentials,
        feeRecipient: fee_recipient,
        amountsGwei: standard(1),
      });
      const [deposit, chain_id] = [deposits[0] as Deposit, String(context.sandbox.chainId)];
      const stake = {
        pubkey: deposit.pubkey,
        withdrawal_credentials: withdrawalCredentials,
        amount,
        signature: deposit.signature,
        deposit_root: deposit.depositDataRoot,
        deposit_message_root: depositMessageRoot(deposit),
        hex: toTransaction(deposits, { depositContract }).data,
      };
      return {
        chain_deposit_configuration: { eth1_contract_address: depositContract, chain_id, network_id: chain_id },
        stake,
        fee_recipient,
      };
    },
  }),
  route({
    method: "POST",
    path: "/exit-validator/:valPubKey",
    summary: "Exit a validator",
    request: { params },
    response: z.object({ status: z.literal(201) }),
    status: 201,
    handle(context, { params }) {
      sendExits(context, [ownStake(context, params.valPubKey, 404)]);
      return { status: 201 as const };
    },
  }),
  route({
    method: "GET",
    path: "/voluntary-exit-message/:valPubKey",
    summary: "An exit message, which is not broadcast",
    request: { params },
    response: z.object({ exit_transaction: signedExit, fork_version: text }),
    handle: (context, { params }) => ({
      exit_transaction: formatExit(exitMessageOf(context, ownStake(context, params.valPubKey, 404))),
      fork_version: forkData(context.chain.config, "capella").forkVersion,
    }),
  }),
];

export const mmi: Dialect = {
  name: "MetaMask-Institutional",
  routes,
  security: { type: "http", scheme: "bearer" },
  authenticate: byApiKey("the Authorization header, after Bearer", bearerOf),
  errorBody: ({ status, message }) => ({ code: status, message }),
};
