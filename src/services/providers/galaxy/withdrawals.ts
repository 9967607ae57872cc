import { getAddress } from "viem/utils";
import { z } from "zod";
import { timeAt } from "../../../chains/ethereum/beacon/config";
import { validatorAt } from "../../../chains/ethereum/beacon/state";
import { blockNumbers, eachWithdrawal } from "../core/history";
import { route } from "../core/route";
import { text, whole } from "../core/schemas";
import { ethNumber, weiText } from "../core/units";
import { BASE } from "./common";
import { identify, identity, membersOf, rangeOf, report, request } from "./reports";
import { galaxyTime } from "./time";

const withdrawalRow = z.object({
  ...identity,
  timestamp: text,
  slot: whole,
  block: whole.optional(),
  epoch: whole.optional(),
  withdrawal_address: text,
  withdrawal_amount_eth: z.number(),
  withdrawal_amount_wei: text,
  is_full_withdrawal: z.boolean(),
});

export const withdrawalsRoute = route({
  method: "POST",
  path: `${BASE}/withdrawals`,
  summary: "Withdrawals, by epoch or by date",
  request,
  response: z.object({ ...report, data: z.array(withdrawalRow) }),
  async handle(context, { query: { page, size }, body }) {
    const { span } = rangeOf(context, body);
    const rows: z.input<typeof withdrawalRow>[] = [];
    let total = 0;
    eachWithdrawal(context, membersOf(context, body), span, ({ validatorIndex, address, amount }, state) => {
      if (Math.floor(total++ / size) !== page - 1) return;
      const [member, { slot, epoch, config }] = [validatorAt(state, validatorIndex), state];
      rows.push({
        ...identify(member),
        timestamp: galaxyTime(timeAt(config, slot)),
        slot,
        epoch: body.rollup_type === 1 ? epoch : undefined,
        withdrawal_address: getAddress(address),
        withdrawal_amount_eth: ethNumber(amount),
        withdrawal_amount_wei: weiText(amount),
        is_full_withdrawal: member.withdrawableEpoch <= epoch,
      });
    });
    const blocks = await blockNumbers(
      context,
      rows.map(({ slot }) => slot),
    );
    const data = rows.map((row) => ({ ...row, block: blocks.get(row.slot) }));
    return { network: body.network, start: body.start, end: body.end, page, total, data };
  },
});
