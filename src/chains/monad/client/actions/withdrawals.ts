import type { Client } from "viem";
import { getBlockNumber } from "viem/actions";
import { checkPosition } from "../checks";
import { MONAD_WITHDRAWAL_IDS } from "../constants";
import type { OpenWithdrawal, PositionParameters, WithdrawalRequestInfo } from "../types";
import { getEpoch, getWithdrawalRequest } from "./queries";

/** Public endpoints limit the rate of requests. */
const AT_ONCE = 8;

export function claimableFrom({ withdrawEpoch }: WithdrawalRequestInfo): bigint {
  return withdrawEpoch + 1n;
}

export async function getOpenWithdrawals(client: Client, position: PositionParameters): Promise<OpenWithdrawal[]> {
  checkPosition(position);
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 });
  const { epoch } = await getEpoch(client, blockNumber);
  const open: OpenWithdrawal[] = [];
  for await (const request of probe(client, position, blockNumber)) {
    const claimableFromEpoch = claimableFrom(request);
    if (request.withdrawalAmount > 0n)
      open.push({ ...request, claimableFromEpoch, isClaimable: epoch >= claimableFromEpoch });
  }
  return open;
}

export async function getFreeWithdrawalId(client: Client, position: PositionParameters): Promise<number> {
  checkPosition(position);
  for await (const { withdrawalId, withdrawalAmount } of probe(client, position)) {
    if (withdrawalAmount === 0n) return withdrawalId;
  }
  throw new Error(
    `All ${MONAD_WITHDRAWAL_IDS} withdrawal IDs are in use for validator ${position.validatorId}. Withdraw one first.`,
  );
}

// Nothing on the chain lists them.
async function* probe(
  client: Client,
  position: PositionParameters,
  blockNumber?: bigint,
): AsyncGenerator<WithdrawalRequestInfo & { withdrawalId: number }> {
  for (let first = 0; first < MONAD_WITHDRAWAL_IDS; first += AT_ONCE) {
    const ids = Array.from({ length: AT_ONCE }, (_, offset) => first + offset);
    yield* await Promise.all(
      ids.map(async (withdrawalId) => ({
        withdrawalId,
        ...(await getWithdrawalRequest(client, { ...position, withdrawalId }, blockNumber)),
      })),
    );
  }
}
