import JSON5 from "json5";
import { readText } from "../../../common/readText";
import { messageOf, StakesimError } from "../../../common/StakesimError";

const MAX_MEGABYTES = 10;
const MAX_DEPTH = 32;
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[{}[\]:]|[^\s{}[\]:,"'/]+/g;

/** Takes a file's path, or the text itself. Like Ignition it reads JSON5, and `"5n"` as a bigint. */
export function readParameters(input: string): unknown {
  const isText = input.trimStart().startsWith("{");
  const text = isText ? input : readText(input, MAX_MEGABYTES);
  try {
    checkStructure(text);
    return JSON5.parse(text, revive);
  } catch (error) {
    throw new StakesimError(`Cannot read ${isText ? "the parameters" : input}: ${messageOf(error)}`);
  }
}

export function writeParameters(parameters: object): string {
  return JSON5.stringify(parameters, (_, value: unknown) => (typeof value === "bigint" ? `${value}n` : value));
}

function revive(key: string, value: unknown): unknown {
  if (typeof value === "number" && value > Number.MAX_SAFE_INTEGER)
    throw new Error(`"${key}" is too large for a number. Put an address in quotes, and write an amount as "123n"`);
  return typeof value === "string" && /^\d+n$/.test(value) ? BigInt(value.slice(0, -1)) : value;
}

/** A parser would keep the last of two like keys, and drop the first without a word. */
function checkStructure(text: string): void {
  const open: Set<string>[] = [];
  let last = "";
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "{" || token === "[") {
      if (open.push(new Set()) > MAX_DEPTH) throw new Error(`they are nested more than ${MAX_DEPTH} deep`);
    } else if (token === "}" || token === "]") open.pop();
    else if (token === ":") {
      const line = (): number => text.slice(0, index).split(/\r\n?|\n/).length;
      if (open.at(-1)?.has(last)) throw new Error(`"${last}" is given a second time at line ${line()}`);
      open.at(-1)?.add(last);
    } else if (!token.startsWith("/")) last = token.replace(/^["']|["']$/g, "");
  }
}
