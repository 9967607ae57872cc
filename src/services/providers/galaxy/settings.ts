import { getAddress } from "viem/utils";
import { z } from "zod";
import { HttpError } from "../../../common/http/HttpError";
import { route } from "../core/route";
import { address, label, network, pubkey, text, whole } from "../core/schemas";
import { checkNetwork, isHeld, keyLabelOf, save, stakesOf } from "../core/stakes";
import { BASE, byKeyOrIndex, byRequestId, identified, index, withStakes } from "./common";

const MAX_ROWS = 250;

const watched = z.object({ pubkey, account: label.optional() });

export const settingRoutes = [
  route({
    method: "POST",
    path: `${BASE}/update-fee-recipient`,
    summary: "Send validators' tips to another address",
    request: {
      body: z.object({
        ...identified,
        type: byKeyOrIndex,
        // The field that the type does not name is ignored, whatever it holds.
        data: z
          .array(
            z.object({
              pubkey: z.unknown().optional(),
              validator_index: z.unknown().optional(),
              fee_recipient_address: address,
            }),
          )
          .min(1)
          .max(MAX_ROWS),
      }),
    },
    response: z.object({
      ...identified,
      data: z.array(z.object({ pubkey: text, validator_index: whole.optional(), fee_recipient_address: text })),
    }),
    requestId: byRequestId,
    handle(context, { body: { client_req_id, network, type, data } }) {
      checkNetwork(context, network);
      const rows = data.map((row) => ({
        ...row,
        pubkey: pubkey.safeParse(row.pubkey).data,
        validator_index: index.safeParse(row.validator_index).data,
      }));
      const changed = withStakes(context, { type, data: rows }).map(
        ([stake, { fee_recipient_address: feeRecipient }]) => {
          // Only whoever runs the validator can set it.
          keyLabelOf(stake);
          context.operations.push({ kind: "operate", pubkey: stake.pubkey, operator: { feeRecipient } });
          const validator_index = context.chain.head.byPubkey.get(stake.pubkey)?.index;
          return { pubkey: stake.pubkey, validator_index, fee_recipient_address: getAddress(feeRecipient) };
        },
      );
      return { client_req_id, network, data: changed };
    },
  }),
  route({
    method: "POST",
    path: `${BASE}/monitoring`,
    summary: "Follow validators that are run elsewhere",
    request: { body: z.object({ network, data: z.union([z.array(watched).min(1).max(MAX_ROWS), watched]) }) },
    response: z.object({ validator_monitoring_reference_id: text }),
    handle(context, { body }) {
      checkNetwork(context, body.network);
      const orderId = context.sandbox.seed.uuid();
      for (const { pubkey } of [body.data].flat()) {
        if (stakesOf(context).has(pubkey)) throw new HttpError(400, `Validator ${pubkey} is on the platform already`);
        const member = isHeld(context, pubkey) ? undefined : context.chain.head.byPubkey.get(pubkey);
        if (member === undefined) throw new HttpError(400, `Validator ${pubkey} was not found`);
        save(context, { pubkey, withdrawalCredentials: member.withdrawalCredentials, orderId, createdAt: context.now });
      }
      return { validator_monitoring_reference_id: orderId };
    },
  }),
];
