import { getAddress } from "viem/utils";
import { z } from "zod";
import { route } from "../core/route";
import type { Context } from "../core/Sandbox";
import { flag, label, network, pubkey, text, whole } from "../core/schemas";
import { checkNetwork, ownStake, type Stake, stakesOf } from "../core/stakes";
import { ethNumber, weiText } from "../core/units";
import { addressOf, region } from "./common";
import { presign, presignedExit, presignRefusal } from "./exits";
import { pageOf, paging } from "./paging";
import { Lifecycle, STATUSES, type Step } from "./status";
import { galaxyTime } from "./time";

const LIST = "/v1/ethereum/:network/validators";

const status = z.enum(STATUSES);
const info = z.object({
  epoch: whole,
  status,
  pubkey: text,
  region: region.optional(),
  validator_index: whole.optional(),
  withdrawal_credential_type: text,
  withdrawal_address: text.optional(),
  fee_recipient_address: text.optional(),
  estimated_activation_at: text.optional(),
  estimated_exit_at: text.optional(),
  estimated_withdrawal_at: text.optional(),
  balance_in_wei: text,
  balance_in_eth: z.number(),
  status_history: z.array(z.object({ status, transitioned_at: text })),
  voluntary_exit: z.object({ request_id: text, requested_at: text, submitted_at: text }).optional(),
  presigned_exit: presignedExit.optional(),
  staking_request_info: z.object({ staking_ref_id: text, provisioned_at: text }).optional(),
});

export const validatorRoutes = [
  route({
    method: "GET",
    path: LIST,
    summary: "List validators",
    request: {
      params: z.object({ network }),
      query: z.object({ ...paging, staking_ref_id: label.optional(), include_presigned_exit: flag }),
    },
    response: z.object({ network, page: whole, total: whole, data: z.array(info) }),
    async handle(context, { params: { network }, query }) {
      checkNetwork(context, network);
      const [all, ref] = [[...stakesOf(context).values()], query.staking_ref_id];
      const stakes = ref === undefined ? all : all.filter(({ orderId }) => orderId === ref);
      const lifecycle = new Lifecycle(context);
      const rows = pageOf(stakes, query).map((stake) =>
        describe(context, lifecycle, stake, query.include_presigned_exit),
      );
      return { network, page: query.page, total: stakes.length, data: await Promise.all(rows) };
    },
  }),
  route({
    method: "GET",
    path: `${LIST}/summary`,
    summary: "Count validators by status",
    request: { params: z.object({ network }) },
    response: z.object({ network, total: whole, data: z.array(z.object({ status, count: whole })) }),
    handle(context, { params: { network } }) {
      checkNetwork(context, network);
      const lifecycle = new Lifecycle(context);
      const all = [...stakesOf(context).values()].map((stake) => lifecycle.status(stake));
      const data = STATUSES.map((status) => ({ status, count: all.filter((each) => each === status).length }));
      return { network, total: all.length, data };
    },
  }),
  route({
    method: "GET",
    path: `${LIST}/:pubkey`,
    summary: "One validator",
    request: { params: z.object({ network, pubkey }), query: z.object({ include_presigned_exit: flag }) },
    response: info.extend({ network }),
    async handle(context, { params: { network, pubkey }, query }) {
      checkNetwork(context, network);
      return {
        network,
        ...(await describe(context, new Lifecycle(context), ownStake(context, pubkey), query.include_presigned_exit)),
      };
    },
  }),
];

async function describe(
  context: Context,
  lifecycle: Lifecycle,
  stake: Stake,
  wantsExit: boolean,
): Promise<z.input<typeof info>> {
  const { epoch, byPubkey, operators } = context.chain.head;
  const [member, history, isHeldHere] = [
    byPubkey.get(stake.pubkey),
    lifecycle.history(stake),
    stake.keyLabel !== undefined,
  ];
  const estimates = member ? lifecycle.estimates(stake, member) : {};
  const [feeRecipient, { exit }] = [operators.get(stake.pubkey)?.feeRecipient, stake];
  const time = (seconds: number | undefined): string | undefined =>
    seconds === undefined ? undefined : galaxyTime(seconds);
  const canPresign = wantsExit && isHeldHere && member !== undefined && !presignRefusal(context, member);
  return {
    epoch,
    status: (history.at(-1) as Step).status,
    pubkey: stake.pubkey,
    region: stake.region,
    validator_index: member?.index,
    withdrawal_credential_type: (member ?? stake).withdrawalCredentials.slice(0, 4),
    withdrawal_address: addressOf(member ?? stake),
    fee_recipient_address: feeRecipient && getAddress(feeRecipient),
    estimated_activation_at: time(estimates.activation),
    estimated_exit_at: time(estimates.exit),
    estimated_withdrawal_at: time(estimates.withdrawal),
    balance_in_wei: weiText(member?.balance ?? 0),
    balance_in_eth: ethNumber(member?.balance ?? 0),
    status_history: history.map((step) => ({ status: step.status, transitioned_at: galaxyTime(step.time) })),
    voluntary_exit: exit && {
      request_id: exit.requestId,
      requested_at: galaxyTime(exit.at),
      submitted_at: galaxyTime(exit.at),
    },
    presigned_exit: canPresign ? await presign(context, stake) : undefined,
    staking_request_info: isHeldHere
      ? { staking_ref_id: stake.orderId, provisioned_at: galaxyTime(stake.createdAt) }
      : undefined,
  };
}
