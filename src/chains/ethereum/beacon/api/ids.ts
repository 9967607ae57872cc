import type { FastifyRequest } from "fastify";
import type { Hex } from "viem";
import { HttpError } from "../../../../common/http/HttpError";
import { show } from "../../../../common/StakesimError";
import type { BeaconChain } from "../BeaconChain";
import { memberAt } from "../state";
import type { Member, State } from "../types";
import { slotOfRoot } from "./roots";

export const FORK = "fulu";

/** The slot that a state id or a block id names. */
export function resolveSlot(chain: BeaconChain, kind: "state" | "block", id: string): number {
  const { slot, finality, constants } = chain.head;
  if (id === "head") return slot;
  if (id === "genesis") return 0;
  if (id === "finalized") return finality.finalizedEpoch * constants.SLOTS_PER_EPOCH;
  if (id === "justified" && kind === "state") return finality.currentJustifiedEpoch * constants.SLOTS_PER_EPOCH;

  const isRoot = /^0x[0-9a-f]{64}$/i.test(id);
  if (!isRoot && !isUint64(id)) throw new HttpError(400, `Invalid ${kind} ID: ${id.slice(0, 100)}`);
  const found = isRoot ? slotOfRoot(chain, kind, id.toLowerCase() as Hex) : Number(id);
  if (found === undefined || found > slot)
    throw new HttpError(404, `${kind === "state" ? "State" : "Block"} not found`);
  return found;
}

export function flagsAt({ head }: BeaconChain, slot: number): { execution_optimistic: false; finalized: boolean } {
  const finalized = slot <= head.finality.finalizedEpoch * head.constants.SLOTS_PER_EPOCH;
  return { execution_optimistic: false, finalized };
}

export function findValidator(state: State, id: unknown): Member | undefined {
  if (isUint64(id)) return memberAt(state, Number(id));
  if (typeof id === "string" && /^0x[0-9a-f]{96}$/i.test(id)) return state.byPubkey.get(id.toLowerCase() as Hex);
  throw new HttpError(400, `Invalid validator ID: ${show(id)}`);
}

/** No ids means all. Unknown ones are left out. */
export function findValidators(state: State, ids: readonly unknown[]): Member[] {
  return ids.length === 0 ? state.validators : [...new Set(ids.flatMap((id) => findValidator(state, id) ?? []))];
}

export function isUint64(value: unknown): value is `${number}` {
  return typeof value === "string" && /^\d{1,20}$/.test(value) && BigInt(value) < 2n ** 64n;
}

export function param({ params }: FastifyRequest, name: string): string {
  return (params as Record<string, string>)[name] ?? "";
}

/** Takes both repeated keys and commas. */
export function queryList({ query }: FastifyRequest, name: string): string[] {
  const given = (query as Record<string, string | string[] | undefined>)[name] ?? [];
  return [given].flat().flatMap((value) => value.split(",").filter(Boolean));
}

export function bodyList(value: unknown, name: string): unknown[] {
  if (value === undefined || value === null) return [];
  if (!Array.isArray(value)) throw new HttpError(400, `${name} must be an array`);
  return value;
}
