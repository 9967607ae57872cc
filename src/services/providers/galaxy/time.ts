import { z } from "zod";
import { HttpError } from "../../../common/http/HttpError";
import { isoTime } from "../core/units";

export const DAY = 86_400;

/** As "YYYY-MM-DD HH:mm:ss". */
export function galaxyTime(seconds: number): string {
  const iso = isoTime(seconds);
  return `${iso.slice(0, -14)} ${iso.slice(-13, -5)}`;
}

/** Counted from 1970, in UTC. */
export function dayOf(seconds: number): number {
  return Math.floor(seconds / DAY);
}

/** The first and last epoch of a report, or its first and last day. */
export function readRange(body: { start: string; end: string }, isByEpoch: boolean): [number, number] {
  const read = isByEpoch ? readEpoch : readDay;
  const [start, end] = [read(body.start, "start"), read(body.end, "end")];
  if (start > end) throw new HttpError(400, "start must not be after end");
  return [start, end];
}

function readEpoch(given: string, name: string): number {
  if (!/^\d{1,15}$/.test(given)) throw new HttpError(400, `${name} must be an epoch when rollup_type is 1`);
  return Number(given);
}

function readDay(given: string, name: string): number {
  if (!z.iso.date().safeParse(given).success)
    throw new HttpError(400, `${name} must be a date as YYYY-MM-DD when rollup_type is 2`);
  return dayOf(Date.parse(given) / 1000);
}
