import { StakesimError } from "../../common/StakesimError";
import { isName, isRuntimeName, NAMES, nearestName, type Variables } from "./variables";

// The syntax of dotenv, which Lido's ejector uses. Both it and Node's `parseEnv` pass over what they cannot read.

const BLANK = /[^\S\n]*(?:#.*)?(?:\n|$)/y;
const NAME = /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=\s))[^\S\n]*/y;
const QUOTED = /(["'`])(?:\\\1|(?!\1)[^])*\1(?=[^\S\n]*(?:#|\n|$))/y;
const PLAIN = /[^#\n]*/y;
const SETTING = new RegExp(`(${NAMES.join("|")})\\s*=`);
/** As `echo … >> file` leaves it after a last line with no end. */
const GLUED = /[^\s#_A-Z]DRY_RUN=true\s*$/;
const MAX_FAULTS = 20;

/** No error quotes a value or a stray line, which may be a secret. */
export function parseEnvFile(content: string): Variables {
  const text = content.replace(/\r\n?|[\u2028\u2029]/g, "\n");
  const found = new Map<string, { value: string; line: number }>();
  const faults: string[] = [];
  let [position, line] = [0, 1];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    position += match?.[0].length ?? 0;
    line += (match?.[0].split("\n").length ?? 1) - 1;
    return match;
  };

  const readSetting = (): string | undefined => {
    const [start, name] = [line, take(NAME)?.[1]];
    if (name === undefined) return (take(/.*/y), "it is not NAME=value, a comment or blank");
    const quoted = take(QUOTED)?.[0];
    const value = unquote(quoted ?? take(PLAIN)?.[0].trim() ?? "");
    const [earlier, swallowed] = [found.get(name), SETTING.exec(value)?.[1]];
    found.set(name, { value, line: start });

    if (!isName(name) && !isRuntimeName(name)) return describeUnknown(name);
    if (swallowed) return `the value of ${name} runs on into ${swallowed}. Give each a line, and close every quote`;
    if (value.includes("\uFFFD")) return `the value of ${name} is not UTF-8. Save the file as UTF-8`;
    if (earlier?.value && earlier.value !== value) return `${name} has another value on line ${earlier.line}`;
    // Docker's --env-file keeps what dotenv cuts off.
    if (
      !quoted &&
      /PASSWORD$|TOKEN$|NODE$|WEBHOOK$/.test(name) &&
      text[position] === "#" &&
      /\S/.test(text[position - 1] ?? "")
    )
      return `a # would cut the value of ${name} short. Put the value in quotes, or a space before a comment`;
    return undefined;
  };

  while (position < text.length && faults.length < MAX_FAULTS) {
    const [start, blank] = [line, take(BLANK)?.[0]];
    const fault =
      blank === undefined
        ? readSetting()
        : GLUED.test(blank) && "DRY_RUN is joined to the end of a comment. Give it a line";
    if (fault) faults.push(`Line ${start} of --config: ${fault}`);
  }
  if (faults.length > 0) throw new StakesimError(faults.join("\n"));
  if (found.size === 0) throw new StakesimError("The file of --config holds no settings");
  return Object.fromEntries([...found].map(([name, { value }]) => [name, value]));
}

/** Quotes inside need no escape, as in "{"1":[7]}". */
function unquote(text: string): string {
  const inner = text.replace(/^(["'`])([^]*)\1$/, "$2");
  return text.startsWith('"') ? inner.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : inner;
}

function describeUnknown(name: string): string {
  const meant = nearestName(name) ?? NAMES.find((known) => name.toUpperCase().includes(known));
  if (meant) return `${name} is not a setting. Did you mean ${meant}?`;
  // A token in base64 ends in "=", and so looks like a name.
  return `${/^[A-Z]+(_[A-Z\d]+)*$/.test(name) ? name : "its name"} is not a setting of the ejector's`;
}
