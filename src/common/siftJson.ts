import { StakesimError } from "./StakesimError";

const MAX_HELD_BYTES = 1e7;
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/**
 * Reads a JSON object that is too large to hold. The items of its list `data` go to `see`, some at a time, and the rest
 * comes back as text, with that list empty. The caller must parse it: text that broke off gives text that breaks off.
 */
export async function siftJson(body: AsyncIterable<Uint8Array>, see: (items: unknown[]) => void): Promise<string> {
  let [rest, held] = ["", Buffer.alloc(0)];
  let [depth, isInText, isEscaped, isInData] = [0, false, false, false];
  const pass = (from: number, to: number): void => see(JSON.parse(`[${held.toString("utf8", from, to)}]`) as unknown[]);

  for await (const chunk of body) {
    const seen = held.length;
    const bytes = (held = Buffer.concat([held, chunk]));
    let [start, lastComma] = [0, -1];
    for (let at = seen; at < bytes.length; at++) {
      const byte = bytes[at];
      if (isInText) {
        if (isEscaped) isEscaped = false;
        else if (byte === BACKSLASH) isEscaped = true;
        else if (byte === QUOTE) isInText = false;
      } else if (byte === QUOTE) {
        isInText = true;
      } else if (byte === COMMA) {
        if (isInData && depth === 2) lastComma = at;
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        if (++depth !== 2 || byte !== OPEN_LIST) continue;
        [rest, start] = [rest + bytes.toString("utf8", start, at + 1), at + 1];
        isInData = /"data"\s*:\s*\[$/.test(rest.slice(-100));
      } else if ((byte === CLOSE_LIST || byte === CLOSE_OBJECT) && depth-- === 2 && isInData) {
        pass(start, at);
        [start, lastComma, isInData] = [at, -1, false];
      }
    }
    if (lastComma !== -1) pass(start, lastComma);
    held = held.subarray(lastComma === -1 ? start : lastComma + 1);
    if (held.length + rest.length > MAX_HELD_BYTES) throw new StakesimError("a part of the answer has over 10 MB");
  }
  return rest + held.toString();
}
