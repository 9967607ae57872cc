import { messageOf, StakesimError } from "./StakesimError";

const MAX_DEPTH = 32;

/** Unlike `JSON.parse`, its errors give a line and never quote the text, which may hold a secret. */
export function parseJson(text: string): unknown {
  if (text.trim() === "") throw new StakesimError("the file is empty");
  checkDepth(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/ at position (\d+)/.exec(messageOf(error))?.[1] ?? NaN);
    if (position >= text.trimEnd().length || messageOf(error).startsWith("Unexpected end")) {
      throw new StakesimError("the JSON ends early: the file is cut off");
    }
    const place = Number.isNaN(position) ? "" : ` at line ${text.slice(0, position).split(/\r\n?|\n/).length}`;
    throw new StakesimError(`it is not valid JSON${place}`);
  }
}

function checkDepth(text: string): void {
  let depth = 0;
  let quoted = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') quoted = !quoted;
    else if (quoted) i += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_DEPTH) {
      throw new StakesimError(`the JSON is nested more than ${MAX_DEPTH} deep`);
    }
  }
}
