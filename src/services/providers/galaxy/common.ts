import type { Hex } from "viem";
import { getAddress } from "viem/utils";
import { z } from "zod";
import type { Validator } from "../../../chains/ethereum/beacon/types";
import { withdrawalAddressOf } from "../../../chains/ethereum/beacon/validators";
import { HttpError } from "../../../common/http/HttpError";
import type { Context } from "../core/Sandbox";
import { label, network } from "../core/schemas";
import { ownStake, type Stake } from "../core/stakes";

export const BASE = "/v1/ethereum/validators";

export const identified = { client_req_id: label, network };
export const byRequestId = ({ body }: { body: { client_req_id: string } }): string => body.client_req_id;
export const region = z.enum(["US", "EU", "KR"]);
export const index = z.int().min(0);
export const byKeyOrIndex = z.literal([1, 2]);

export function addressOf(owner: Pick<Validator, "withdrawalCredentials">): string | undefined {
  const address = withdrawalAddressOf(owner);
  return address && getAddress(address);
}

export function required<T>(value: T | undefined, name: string, condition: string): T {
  if (value === undefined) throw new HttpError(400, `${name} is required when ${condition}`);
  return value;
}

/** Type 1 names validators by key, and type 2 by index. */
export function namedStakes(
  context: Context,
  body: { type: number; pubkeys?: Hex[]; validator_indexes?: number[] },
): Stake[] {
  const ids =
    body.type === 1
      ? required(body.pubkeys, "pubkeys", "type is 1")
      : required(body.validator_indexes, "validator_indexes", "type is 2");
  return ids.map((id) => ownStake(context, id));
}

export function withStakes<Row extends { pubkey?: Hex; validator_index?: number }>(
  context: Context,
  { type, data }: { type: number; data: Row[] },
): [Stake, Row][] {
  const pairs = data.map((row, position): [Stake, Row] => {
    const [id, name] = type === 1 ? [row.pubkey, "pubkey"] : [row.validator_index, "validator_index"];
    return [ownStake(context, required(id, `data.${position}.${name}`, `type is ${type}`)), row];
  });
  if (new Set(pairs.map(([stake]) => stake)).size < pairs.length)
    throw new HttpError(400, "data must not repeat a validator");
  return pairs;
}
