import { messageOf, StakesimError } from "./StakesimError";

const MAX_DEPTH = 32;

/**
 * Unlike `JSON.parse`, its errors give a line and never quote the text, which may hold a secret.
 * @param firstLine Where the text starts, if it is a part of a file.
 */
export function parseJson(text: string, firstLine = 1): unknown {
  if (text.trim() === "") throw new StakesimError("the file is empty");
  for (let end = 0; end < text.length;) end = endOfJson(text, end);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/ at position (\d+)/.exec(messageOf(error))?.[1] ?? NaN);
    if (position >= text.trimEnd().length || messageOf(error).startsWith("Unexpected end")) {
      throw new StakesimError("the JSON ends early: the file is cut off");
    }
    const start = firstLine === 1 ? "" : ` from line ${firstLine}`;
    const place = Number.isNaN(position) ? start : ` at line ${firstLine + countLineEnds(text.slice(0, position))}`;
    throw new StakesimError(`it is not valid JSON${place}`);
  }
}

/** Where the first object, list or string from `start` closes, or else where the text ends. */
export function endOfJson(text: string, start: number): number {
  let depth = 0;
  let quoted = false;
  for (let i = start; i < text.length; i++) {
    const character = text[i];
    if (character === '"') {
      quoted = !quoted;
      if (!quoted && depth === 0) return i + 1;
    } else if (quoted) i += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") {
      if (--depth <= 0) return i + 1;
    } else if ((character === "[" || character === "{") && ++depth > MAX_DEPTH) {
      throw new StakesimError(`the JSON is nested more than ${MAX_DEPTH} deep`);
    }
  }
  return text.length;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (const ends = /\r\n?|\n/g; ends.test(text);) count++;
  return count;
}
