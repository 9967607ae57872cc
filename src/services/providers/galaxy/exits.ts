import { z } from "zod";
import { mustBeActive, mustBeOldEnough } from "../../../chains/ethereum/beacon/rules/conditions";
import type { Refusal } from "../../../chains/ethereum/beacon/rules/Refusal";
import { forkData } from "../../../chains/ethereum/beacon/signatures";
import type { Member } from "../../../chains/ethereum/beacon/types";
import { HttpError } from "../../../common/http/HttpError";
import { chooseToExit, exitMessageOf, refuse, sendExits } from "../core/exits";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { address, distinct, network, pubkey, text, whole } from "../core/schemas";
import { checkNetwork, memberOf, type Stake } from "../core/stakes";
import { addressOf, BASE, byRequestId, identified, index, namedStakes, required } from "./common";
import { Lifecycle, STATUSES } from "./status";

const MAX_EXITS = 250;

const exitRequest = z.object({
  ...identified,
  type: z.literal([1, 2, 3]),
  pubkeys: distinct(pubkey, MAX_EXITS).optional(),
  validator_indexes: distinct(index, MAX_EXITS).optional(),
  withdrawal_address: address.optional(),
  validator_count: z.int().min(1).max(MAX_EXITS).optional(),
});
const exitRow = z.object({
  pubkey: text,
  validator_index: whole,
  withdrawal_address: text.optional(),
  status: z.enum(STATUSES),
});
export const presignedExit = z.object({ fork_version: text, encrypted_exit_message: text });

export const exitRoutes = [
  route({
    method: "POST",
    path: `${BASE}/exit`,
    summary: "Exit validators",
    request: { body: exitRequest },
    response: z.object({ ...identified, data: z.array(exitRow) }),
    requestId: byRequestId,
    handle(context, { body }) {
      const { client_req_id, network } = body;
      const stakes = select(context, body);
      sendExits(context, stakes, client_req_id);
      return {
        client_req_id,
        network,
        data: stakes.map((stake) => ({ ...rowOf(context, stake), status: "EXIT_INITIATED" as const })),
      };
    },
  }),
  route({
    method: "POST",
    path: `${BASE}/exit/pre-signed`,
    summary: "Encrypted exit messages, which are not broadcast",
    request: { body: exitRequest },
    response: z.object({ network, data: z.array(exitRow.extend(presignedExit.shape)) }),
    requestId: byRequestId,
    async handle(context, { body }) {
      const lifecycle = new Lifecycle(context);
      const rows = select(context, body).map(async (stake) => {
        refuse(presignRefusal(context, memberOf(context, stake)));
        return { ...rowOf(context, stake), status: lifecycle.status(stake), ...(await presign(context, stake)) };
      });
      return { network: body.network, data: await Promise.all(rows) };
    },
  }),
];

export function presignRefusal({ chain }: Context, member: Member): Refusal | undefined {
  return mustBeActive(chain.head, member) ?? mustBeOldEnough(chain.head, member);
}

export async function presign(context: Context, stake: Stake): Promise<z.input<typeof presignedExit>> {
  const { encryptWithRsa } = context.client;
  if (encryptWithRsa === undefined)
    throw new HttpError(400, "No public key for exit messages has been shared with the platform");
  const fork_version = forkData(context.chain.config, "genesis").forkVersion;
  return { fork_version, encrypted_exit_message: await encryptWithRsa(exitMessageOf(context, stake)) };
}

function select(context: Context, body: z.output<typeof exitRequest>): Stake[] {
  checkNetwork(context, body.network);
  if (body.type !== 3) return namedStakes(context, body);
  const owner = required(body.withdrawal_address, "withdrawal_address", "type is 3");
  return chooseToExit(context, owner, required(body.validator_count, "validator_count", "type is 3"), false);
}

function rowOf(context: Context, stake: Stake): Omit<z.input<typeof exitRow>, "status"> {
  const member = memberOf(context, stake);
  return { pubkey: stake.pubkey, validator_index: member.index, withdrawal_address: addressOf(member) };
}
