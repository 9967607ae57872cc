import { getAddress } from "viem/utils";
import { z } from "zod";
import { executionCredentials, withdrawalAddressOf } from "../../../chains/ethereum/beacon/validators";
import { HttpError } from "../../../common/http/HttpError";
import { DEPOSIT_CONTRACT_ADDRESS as depositContract } from "../../../chains/ethereum/client/constants";
import { toTransaction } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import { formatExit } from "../../../chains/ethereum/client/exits/messages";
import { byApiKey } from "../core/apiKey";
import { exitMessageOf, exitRefusal, sendExits } from "../core/exits";
import { type Dialect, route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { address, hexBytes, hexOf, signedExit, text, whole } from "../core/schemas";
import { memberOf, ownStake, provision, type Stake, standard } from "../core/stakes";
import { isoTime } from "../core/units";
import { readChallenge } from "./challenge";

const signedChallenge = {
  query: z.object({ key: address }),
  body: z.object({ challenge: hexBytes, signature: hexOf(65) }),
};
const row = z.object({ pubKey: text, validatorIndex: whole, provisionId: text });

type SignedChallenge = { [part in keyof typeof signedChallenge]: z.output<(typeof signedChallenge)[part]> };

const routes = [
  route({
    method: "POST",
    path: "/api/provision",
    summary: "Provision validators",
    request: {
      body: z.object({
        withdrawalAddress: address,
        controllerAddress: address.optional(),
        feeRecipient: address.optional(),
        valCount: z.int().min(1).max(100),
      }),
    },
    response: z.object({
      result: z.object({
        created: text,
        status: text,
        provisionId: text,
        validatorsCount: whole,
        withdrawalAddress: text,
        controllerAddress: text.optional(),
        validators: z.array(z.object({ pubKey: text, depositInput: text })),
      }),
    }),
    handle(
      context,
      { body: { withdrawalAddress, controllerAddress: controller, feeRecipient = withdrawalAddress, valCount } },
    ) {
      const withdrawalCredentials = executionCredentials(withdrawalAddress);
      const { orderId, deposits } = provision(context, {
        withdrawalCredentials,
        controller,
        feeRecipient,
        amountsGwei: standard(valCount),
      });
      const result = {
        created: isoTime(context.now),
        status: "CREATED",
        provisionId: orderId,
        validatorsCount: valCount,
        withdrawalAddress: getAddress(withdrawalAddress),
        controllerAddress: controller && getAddress(controller),
        validators: deposits.map((deposit) => ({
          pubKey: deposit.pubkey,
          depositInput: toTransaction([deposit], { depositContract }).data,
        })),
      };
      return { result };
    },
  }),
  route({
    method: "POST",
    path: "/api/exit",
    summary: "Exit the validators of a signed challenge",
    request: signedChallenge,
    response: z.object({ message: text, validators: z.array(row) }),
    async handle(context, input) {
      const stakes = await challenged(context, input);
      sendExits(context, stakes);
      return {
        message: "exit request is under processing for these validators",
        validators: stakes.map((stake) => rowOf(context, stake)),
      };
    },
  }),
  route({
    method: "POST",
    path: "/api/exit/message",
    summary: "Exit messages for a signed challenge, which are not broadcast",
    request: signedChallenge,
    response: z.object({ validators: z.array(row.extend({ exitMessage: signedExit })) }),
    handle: async (context, input) => ({
      validators: (await challenged(context, input)).map((stake) => ({
        ...rowOf(context, stake),
        exitMessage: formatExit(exitMessageOf(context, stake)),
      })),
    }),
  }),
];

async function challenged(context: Context, { query, body }: SignedChallenge): Promise<Stake[]> {
  const { signer, validatorIndexes } = await readChallenge(body.challenge, body.signature);
  if (signer !== query.key) throw new HttpError(400, `the challenge is signed by ${getAddress(signer)}, not by key`);
  return validatorIndexes.map((index) => {
    const stake = ownStake(context, index);
    const member = memberOf(context, stake);
    if (signer !== withdrawalAddressOf(member) && signer !== stake.controller)
      throw new HttpError(400, `key is neither the withdrawal nor the controller address of validator ${index}`);
    if (Number.isFinite(member.exitEpoch) || exitRefusal(context, stake)?.code === "already_exiting")
      throw new HttpError(400, "validators are already in one of the exit states");
    return stake;
  });
}

function rowOf(context: Context, stake: Stake): z.input<typeof row> {
  return { pubKey: stake.pubkey, validatorIndex: memberOf(context, stake).index, provisionId: stake.orderId };
}

export const luganodes: Dialect = {
  name: "Luganodes",
  routes,
  security: { type: "apiKey", in: "header", name: "api-key" },
  authenticate: byApiKey("the api-key header", ({ headers }) => headers["api-key"]),
  errorBody: ({ status, message }) => ({ success: false, status, message }),
};
