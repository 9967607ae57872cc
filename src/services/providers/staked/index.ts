import { z } from "zod";
import { bls } from "../../../chains/ethereum/beacon/bls/backend";
import { blsCredentials, bytes } from "../../../chains/ethereum/beacon/roots";
import { HttpError } from "../../../common/http/HttpError";
import { DEPOSIT_CONTRACT_ADDRESS as depositContract } from "../../../chains/ethereum/client/constants";
import { toTransaction } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import { byApiKey } from "../core/apiKey";
import { type Dialect, route } from "../core/route";
import { label, pubkey, text, whole } from "../core/schemas";
import { provision, standard } from "../core/stakes";
import { stakedTime } from "./stakedTime";

const MAX_VALIDATORS = 1000;

const group = z.object({ cloud: label, count: z.int().min(1).max(MAX_VALIDATORS) });

const routes = [
  route({
    method: "POST",
    path: "/api/provisioning_requests/eth2",
    summary: "Provision validators for a BLS withdrawal key",
    request: {
      body: z.object({
        attributes: z.object({ withdrawalKey: pubkey, validators: z.array(group).min(1).max(MAX_VALIDATORS) }),
      }),
    },
    response: z.object({
      uuid: text,
      created: text,
      attributes: z.object({
        withdrawalKey: text,
        validators: z.array(group.extend({ index: whole, depositInput: text, validatorKey: text })),
      }),
    }),
    handle(context, { body: { attributes } }) {
      const key = bytes(attributes.withdrawalKey);
      const [verdict] = bls.verify([{ pubkey: key, message: new Uint8Array(32), signature: new Uint8Array(96) }]);
      if (verdict === "bad-pubkey")
        throw new HttpError(400, "attributes.withdrawalKey is not a BLS public key, so nothing could be withdrawn");
      const total = attributes.validators.reduce((sum, { count }) => sum + count, 0);
      if (total > MAX_VALIDATORS) throw new HttpError(400, `A request takes up to ${MAX_VALIDATORS} validators`);

      const { orderId, deposits } = provision(context, {
        withdrawalCredentials: blsCredentials(key),
        amountsGwei: standard(total),
      });
      let index = 0;
      const validators = attributes.validators.flatMap(({ cloud, count }) =>
        deposits.slice(index, index + count).map((deposit) => ({
          cloud,
          count,
          index: ++index,
          depositInput: toTransaction([deposit], { depositContract }).data.slice(2),
          validatorKey: deposit.pubkey.slice(2),
        })),
      );
      const created = stakedTime(context.now);
      return {
        uuid: orderId.replaceAll("-", ""),
        created,
        attributes: { validators, withdrawalKey: attributes.withdrawalKey.slice(2) },
      };
    },
  }),
];

export const staked: Dialect = {
  name: "Staked",
  routes,
  security: { type: "apiKey", in: "query", name: "api_key" },
  authenticate: byApiKey("the query, as api_key", ({ query }) => query.api_key),
  errorBody: ({ message }) => ({ message }),
};
