import { StakesimError } from "../StakesimError";
import { Turns } from "../Turns";
import { declarationsOf } from "./control";
import { readArguments } from "./readArguments";

export type Controls = Record<string, (...args: unknown[]) => Promise<unknown>>;

/** Tells a control that its arguments came over JSON-RPC. */
class JsonParams {
  constructor(readonly params: readonly unknown[]) {}
}

/**
 * A simulator's controls as users get them: each checks its arguments first.
 *
 * @param group Comes before a control's name in errors.
 */
export function checked<Simulator extends object>(group: string, simulator: Simulator): Simulator {
  // Controls start in the order of their calls, however long their arguments take to read.
  const reading = new Turns();
  const controls = declarationsOf(simulator).map(([name, declaration]) => {
    const call = async (...args: unknown[]): Promise<unknown> => {
      const json = args[0] instanceof JsonParams ? args[0] : undefined;
      const read = (): Promise<unknown[]> =>
        readArguments(`${group}.${name}`, declaration, json?.params ?? withoutPosition(args), json !== undefined);
      return await declaration.run(...(await reading.take(read)));
    };
    return [name, call] as const;
  });
  return Object.fromEntries(controls) as Simulator;
}

/** `list.map(control)` adds the item's index and the list, which are not the caller's arguments. */
function withoutPosition(args: unknown[]): unknown[] {
  const [item, index, list] = args;
  return args.length === 3 && typeof index === "number" && Array.isArray(list) && list[index] === item ? [item] : args;
}

export function controlNamed(owner: string, controls: object, name: string): Controls[string] {
  const control = name in {} ? undefined : (controls as Controls)[name];
  if (control) return control;
  const names = Object.keys(controls).join(", ");
  throw new StakesimError(`${owner} has no control "${name}"`, { details: names ? `It has: ${names}` : undefined });
}

/** A bigint comes back as decimal text. */
export async function callOverJson(control: Controls[string], params: unknown = []): Promise<unknown> {
  if (!Array.isArray(params)) throw new StakesimError("A control's params must be an array");
  const result = await control(new JsonParams(params));
  return JSON.parse(
    JSON.stringify(result ?? null, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value)),
  );
}
