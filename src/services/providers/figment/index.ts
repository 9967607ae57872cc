import { z } from "zod";
import { refuseAdmission } from "../../../chains/ethereum/beacon/admission";
import { HttpError } from "../../../common/http/HttpError";
import { bearerOf, byApiKey } from "../core/apiKey";
import { chooseToExit, refuse, sendExits } from "../core/exits";
import { type Dialect, route } from "../core/route";
import { address, distinct, hexOf, network, pubkey } from "../core/schemas";
import { checkNetwork, ownStake, save } from "../core/stakes";
import { describe, validator, validatorRoutes } from "./validators";

const MAX_EXITS = 250;

const decimal = z
  .string()
  .regex(/^\d{1,15}$/, "must be a whole number in quotes")
  .transform(Number);

const exitRoutes = [
  route({
    method: "POST",
    path: "/ethereum/broadcast_exit_message",
    summary: "Broadcast a decrypted exit message",
    request: {
      body: z.object({
        network: network.optional(),
        message: z.object({ epoch: decimal, validator_index: decimal }),
        signature: hexOf(96),
      }),
    },
    response: z.object({ data: validator }),
    handle(context, { body: { network, message, signature } }) {
      if (network) checkNetwork(context, network);
      const stake = ownStake(context, message.validator_index, 404);
      const exit = { kind: "exit", epoch: message.epoch, validatorIndex: message.validator_index, signature } as const;
      refuse(refuseAdmission(context.chain.head, exit));
      context.operations.push(exit);
      save(context, { exit: { requestId: context.sandbox.seed.uuid(), at: context.now }, ...stake });
      return { data: describe(context, stake) };
    },
  }),
  route({
    method: "POST",
    path: "/ethereum/validators/exit",
    summary: "Exit validators, by key or by count",
    request: {
      body: z.object({
        network,
        pubkeys: distinct(pubkey, MAX_EXITS).optional(),
        withdrawal_address: address.optional(),
        validators_count: z.int().min(1).max(MAX_EXITS).optional(),
      }),
    },
    response: z.object({ data: z.array(validator) }),
    handle(context, { body: { network, pubkeys, withdrawal_address: owner, validators_count: count } }) {
      checkNetwork(context, network);
      const byKey = pubkeys && !count ? pubkeys.map((key) => ownStake(context, key, 404)) : undefined;
      const stakes = byKey ?? (!pubkeys && owner && count ? chooseToExit(context, owner, count, true) : undefined);
      if (stakes === undefined)
        throw new HttpError(400, "Give either pubkeys, or withdrawal_address and validators_count");
      sendExits(context, stakes);
      return { data: stakes.map((stake) => describe(context, stake)) };
    },
  }),
];

export const figment: Dialect = {
  name: "Figment",
  routes: [...validatorRoutes, ...exitRoutes],
  security: { type: "apiKey", in: "header", name: "x-api-key" },
  authenticate: byApiKey(
    "the x-api-key header, or after Bearer",
    (request) => request.headers["x-api-key"] ?? bearerOf(request),
  ),
  errorBody: ({ status, message }) => ({ error: { code: status, message } }),
};
