import { checkNames, type Rule } from "../checkFields";
import { isRecord } from "../isRecord";
import { show, StakesimError } from "../StakesimError";
import { type Declaration, formOf } from "./control";

const DIGITS = /^\d{1,40}$/;

/** Checks a control's arguments against its declaration, and converts them. */
export async function readArguments(
  control: string,
  declaration: Declaration,
  given: readonly unknown[],
  isJson: boolean,
): Promise<unknown[]> {
  const { parameters } = declaration;
  const count = given.findLastIndex((value) => decode(value) !== undefined) + 1;
  if (count > parameters.length) {
    const most = ["no arguments", "one argument"][parameters.length] ?? `${parameters.length} arguments`;
    throw new StakesimError(`${control} takes ${most}, and was given ${count}`, {
      details: `Its form is ${formOf(control, declaration)}`,
    });
  }
  const args: unknown[] = [];
  for (const [index, [name, rule]] of parameters.entries())
    args.push(await read(given[index], rule, rule.fields ? control : `${control}: the ${inWords(name)}`));
  return args;

  /** JSON has neither bigints nor `undefined`. */
  function decode(value: unknown, rule?: Rule): unknown {
    if (!isJson) return value;
    return rule?.isNumeric && typeof value === "string" && DIGITS.test(value) ? BigInt(value) : (value ?? undefined);
  }

  async function read(raw: unknown, rule: Rule, place: string): Promise<unknown> {
    const value = decode(raw, rule);
    if (value === undefined && rule.isOptional) return undefined;
    if (!rule.accepts(value)) {
      if (rule.fields) {
        // Text is not shown, as it may be a URL with a key in it.
        const found = typeof value === "string" ? "text" : describe(value);
        throw new StakesimError(`${place} takes an object in place of ${found}`, {
          details: `Its form is ${formOf(control, declaration)}`,
        });
      }
      const details = rule.isNumeric && isUnsafe(value) ? `It has lost digits as a number: ${cure()}` : undefined;
      throw new StakesimError(`${place} must be ${rule.expected}, not ${describe(value)}`, { details });
    }
    if (rule.fields) return readFields(value as Record<string, unknown>, rule, place);
    const { items } = rule;
    if (items) return Promise.all((value as unknown[]).map((item, index) => read(item, items, `${place}[${index}]`)));
    return rule.convert ? rule.convert(value, place) : value;
  }

  async function readFields(
    value: Record<string, unknown>,
    { fields = {}, isOpen }: Rule,
    place: string,
  ): Promise<object> {
    if (!isOpen) checkNames(place, value, fields);
    const result: Record<string, unknown> = {};
    for (const [name, rule] of Object.entries(fields)) {
      const field = await read(value[name], rule, `${place}.${name}`);
      if (field !== undefined) result[name] = field;
    }
    return result;
  }

  function cure(): string {
    return isJson ? "over JSON-RPC, put it in quotes" : "make it a bigint";
  }
}

function isUnsafe(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

function inWords(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** An object is not shown, as it may be a wallet in the wrong place. */
function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise, which needs an await";
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return isRecord(value) ? "this object" : show(value);
}
