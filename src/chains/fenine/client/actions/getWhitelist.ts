import type { Address, Client } from "viem";
import { getBlockNumber, getContractEvents, readContract } from "viem/actions";
import { check, integer } from "../../../../common/checkFields";
import { StakesimError } from "../../../../common/StakesimError";
import { passportAt, type PassportParameter } from "../passport";

export interface GetWhitelistParameters extends PassportParameter {
  validator: Address;
  /** A block at or before the validator's first admission. Default: 0. */
  fromBlock?: bigint;
  /** Lower it for a node that limits the range of `eth_getLogs`. Default: 10,000. */
  blocksPerRequest?: bigint;
}

const ADMITS = { DirectInvite: true, ReferralKeyUsed: true, WhitelistRevoked: false, DelegatorExited: false } as const;

/**
 * Returns the delegators that a validator has admitted, in the order of their latest admission. It rebuilds the list
 * from events, and throws if the list's length is not the contract's own count.
 *
 * @example
 * const delegators = await getWhitelist(client, { validator: address });
 */
export async function getWhitelist(client: Client, parameters: GetWhitelistParameters): Promise<Address[]> {
  const { validator, fromBlock: first = 0n, blocksPerRequest = 10_000n } = parameters;
  check("blocksPerRequest", blocksPerRequest, integer(1));
  const passport = passportAt(parameters);
  const last = await getBlockNumber(client, { cacheTime: 0 });

  const admitted = new Set<Address>();
  for (let fromBlock = BigInt(first); fromBlock <= last; fromBlock += BigInt(blocksPerRequest)) {
    const end = fromBlock + BigInt(blocksPerRequest) - 1n;
    const range = {
      ...passport,
      fromBlock,
      toBlock: end < last ? end : last,
      args: { validator },
      strict: true,
    } as const;
    const names = Object.keys(ADMITS) as (keyof typeof ADMITS)[];
    const events = (
      await Promise.all(names.map((eventName) => getContractEvents(client, { ...range, eventName })))
    ).flat();
    events.sort((a, b) => Number(a.blockNumber - b.blockNumber) || a.logIndex - b.logIndex);
    for (const { eventName, args } of events) {
      if (ADMITS[eventName]) admitted.add(args.delegator);
      else admitted.delete(args.delegator);
    }
  }

  const [, , count] = await readContract(client, {
    ...passport,
    functionName: "getValidatorStats",
    args: [validator],
    blockNumber: last,
  });
  if (count !== BigInt(admitted.size)) {
    throw new StakesimError(`The events show ${admitted.size} delegators and the passport counts ${count}`, {
      details: "Start from an earlier block, or use a node that keeps all logs",
    });
  }
  return [...admitted];
}
