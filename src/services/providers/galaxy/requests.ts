import type { Address } from "viem";
import { concatHex, formatEther, getAddress } from "viem/utils";
import { z } from "zod";
import { noWithdrawalAddress } from "../../../chains/ethereum/beacon/rules/conditions";
import { refuseConsolidationRequest } from "../../../chains/ethereum/beacon/rules/consolidationRequest";
import { grantedAmount, refuseWithdrawalRequest } from "../../../chains/ethereum/beacon/rules/withdrawalRequest";
import { withdrawalAddressOf } from "../../../chains/ethereum/beacon/validators";
import { HttpError } from "../../../common/http/HttpError";
import { CONSOLIDATION_REQUEST_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../../../chains/ethereum/client/constants";
import { withdrawalData } from "../../../chains/ethereum/client/requests/builders";
import { refuse } from "../core/exits";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { distinct, network, pubkey, text, whole } from "../core/schemas";
import { checkNetwork, memberOf, ownStake, type Stake } from "../core/stakes";
import { ethNumber, scaled } from "../core/units";
import { BASE, byKeyOrIndex, byRequestId, identified, index, namedStakes, withStakes } from "./common";
import { galaxyTime } from "./time";

// Calls of the EIP-7002 and EIP-7251 contracts, for the withdrawal address to send. None is made that would be ignored.

const MAX_REQUESTS = 100;
const FEES = {
  1: ["validator_consolidation_or_conversion", CONSOLIDATION_REQUEST_ADDRESS],
  2: ["el_triggerable_exit_or_withdrawal", WITHDRAWAL_REQUEST_ADDRESS],
} as const;

const answer = { ...identified, created_at: text };
const call = { contract_call_data: text, signer: z.array(text) };
const withdrawalRow = z.object({ pubkey: text, validator_index: whole, ...call });

export const requestRoutes = [
  route({
    method: "POST",
    path: `${BASE}/consolidate`,
    summary: "Convert validators to 0x02, or merge them into one",
    request: {
      body: z.object({ ...identified, source_pubkeys: distinct(pubkey, 50), destination_pubkey: pubkey.optional() }),
    },
    response: z.object({
      ...answer,
      destination_pubkey: text,
      consolidation_contract_address: text,
      data: z.array(z.object({ source_pubkey: text, ...call })),
    }),
    requestId: byRequestId,
    handle(context, { body }) {
      const head = headOf(context, body);
      const destination = body.destination_pubkey && ownStake(context, body.destination_pubkey).pubkey;
      const data = body.source_pubkeys.map((sourcePubkey) => {
        if (sourcePubkey === destination)
          throw new HttpError(400, "destination_pubkey must not be among source_pubkeys");
        const [source, targetPubkey] = [
          signerOf(context, ownStake(context, sourcePubkey)),
          destination ?? sourcePubkey,
        ];
        refuse(refuseConsolidationRequest(context.chain.head, { source, sourcePubkey, targetPubkey }));
        return {
          source_pubkey: sourcePubkey,
          contract_call_data: concatHex([sourcePubkey, targetPubkey]),
          signer: [getAddress(source)],
        };
      });
      return {
        ...head,
        destination_pubkey: destination ?? "",
        consolidation_contract_address: CONSOLIDATION_REQUEST_ADDRESS,
        data,
      };
    },
  }),
  route({
    method: "POST",
    path: `${BASE}/el-triggerable-exit`,
    summary: "Exit validators through the execution layer",
    request: {
      body: z.object({
        ...identified,
        type: byKeyOrIndex,
        pubkeys: distinct(pubkey, MAX_REQUESTS).optional(),
        validator_indexes: distinct(index, MAX_REQUESTS).optional(),
      }),
    },
    response: z.object({ ...answer, exit_contract_address: text, data: z.array(withdrawalRow) }),
    requestId: byRequestId,
    handle: (context, { body }) => ({
      ...headOf(context, body),
      exit_contract_address: WITHDRAWAL_REQUEST_ADDRESS,
      data: namedStakes(context, body).map((stake) => withdraw(context, stake, 0n).row),
    }),
  }),
  route({
    method: "POST",
    path: `${BASE}/el-triggerable-withdrawal`,
    summary: "Withdraw part of 0x02 validators' balances",
    request: {
      body: z.object({
        ...identified,
        type: byKeyOrIndex,
        data: z
          .array(
            z.object({
              pubkey: pubkey.optional(),
              validator_index: index.optional(),
              amount: z.number().min(1e-9).max(1e9),
            }),
          )
          .min(1)
          .max(MAX_REQUESTS),
      }),
    },
    response: z.object({
      ...answer,
      withdrawal_contract_address: text,
      data: z.array(withdrawalRow.extend({ amount: z.number() })),
    }),
    requestId: byRequestId,
    handle: (context, { body }) => ({
      ...headOf(context, body),
      withdrawal_contract_address: WITHDRAWAL_REQUEST_ADDRESS,
      data: withStakes(context, body).map(([stake, { amount }]) => {
        const { row, gwei } = withdraw(context, stake, scaled(amount, 9));
        return { ...row, amount: ethNumber(gwei) };
      }),
    }),
  }),
  route({
    method: "POST",
    path: `${BASE}/fee`,
    summary: "The fee of a request contract",
    request: { body: z.object({ network, operation_type: z.literal([1, 2]) }) },
    response: z.object({ network, operation_type: text, fee_in_ETH: z.number(), fee_in_WEI: text, retrieved_at: text }),
    async handle(context, { body: { network, operation_type: type } }) {
      checkNetwork(context, network);
      const [operation_type, to] = FEES[type];
      const fee = BigInt(await context.sandbox.node.call({ to }));
      return {
        network,
        operation_type,
        fee_in_ETH: Number(formatEther(fee)),
        fee_in_WEI: String(fee),
        retrieved_at: galaxyTime(context.now),
      };
    },
  }),
];

function headOf(
  context: Context,
  { client_req_id, network }: z.output<z.ZodObject<typeof identified>>,
): z.input<z.ZodObject<typeof answer>> {
  checkNetwork(context, network);
  return { client_req_id, network, created_at: galaxyTime(context.now) };
}

function signerOf(context: Context, stake: Stake): Address {
  const member = memberOf(context, stake);
  const source = withdrawalAddressOf(member);
  if (source === undefined) refuse(noWithdrawalAddress(member));
  return source as Address;
}

function withdraw(context: Context, stake: Stake, asked: bigint): { row: z.input<typeof withdrawalRow>; gwei: bigint } {
  const [{ head }, { pubkey }] = [context.chain, stake];
  const [member, source] = [memberOf(context, stake), signerOf(context, stake)];
  refuse(refuseWithdrawalRequest(head, { source, pubkey, amount: String(asked) }));
  const gwei = asked === 0n ? 0n : BigInt(grantedAmount(head, member, Number(asked)));
  return {
    row: {
      pubkey,
      validator_index: member.index,
      contract_call_data: withdrawalData(pubkey, gwei),
      signer: [getAddress(source)],
    },
    gwei,
  };
}
