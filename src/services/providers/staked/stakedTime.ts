import { isoTime } from "../core/units";

/** In UTC, with no zone. */
export function stakedTime(seconds: number): string {
  return isoTime(seconds).replace(/\.\d+Z/, "");
}
