import type { Address } from "@solana/kit";
import { HttpError } from "../../../../common/http/HttpError";
import type { Caller } from "../../core/Sandbox";
import { Table } from "../../core/Store";

export interface Labels {
  participant?: string;
  account?: string;
}

/** A stake account that the platform follows for a client. All else about it is read from the chain. */
export interface Position extends Required<Labels> {
  address: Address;
  id: string;
  createdAt: number;
  /** Only if the platform created it. */
  funder?: Address;
}

const POSITIONS = new Table<Position>();
const DEFAULT_LABEL = "default";

export function positionsOf({ sandbox, client }: Caller): ReadonlyMap<string, Position> {
  return sandbox.store.rows(POSITIONS, client.apiKey);
}

export function ownPosition(caller: Caller, address: Address): Position {
  const position = positionsOf(caller).get(address);
  if (position === undefined) throw new HttpError(400, `Stake account ${address} is not on the platform`);
  return position;
}

/** One that is there already stays as it is. */
export function onboard(
  caller: Caller,
  { address, createdAt, id, funder, participant, account }: Labels & Omit<Position, keyof Labels>,
): void {
  if (positionsOf(caller).has(address)) return;
  const position = {
    address,
    createdAt,
    id,
    funder,
    participant: participant ?? DEFAULT_LABEL,
    account: account ?? DEFAULT_LABEL,
  };
  caller.sandbox.store.set(POSITIONS, caller.client.apiKey, address, position);
}
