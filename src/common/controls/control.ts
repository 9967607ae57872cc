import type { Rule } from "../checkFields";
import type { Given } from "./types";

/** One `{ name: rule }` for each parameter. */
type Parameters<Args> = { [index in keyof Args]-?: Record<string, Rule<Args[index]>> };

export interface Declaration {
  parameters: [name: string, rule: Rule][];
  run(...args: unknown[]): Promise<unknown>;
}

const declared = new WeakMap<object, Declaration>();

/**
 * Declares a control, as a field of its simulator. The checks and the JSON-RPC form come from the rules, and its row in
 * the docs from those and from the first paragraph of the field's comment.
 */
export function control<Args extends unknown[], Result>(
  parameters: NoInfer<Parameters<Args>>,
  run: (...args: Args) => Promise<Result>,
): (...args: Given<Args>) => Promise<Result> {
  declared.set(run, { parameters: (parameters as Record<string, Rule>[]).flatMap(Object.entries<Rule>), run });
  // As it will be once `checked` has wrapped it. Until then only its own simulator calls it.
  return run as unknown as (...args: Given<Args>) => Promise<Result>;
}

export function declarationsOf(simulator: object): [name: string, declaration: Declaration][] {
  return Object.entries(simulator).flatMap(([name, field]: [string, unknown]) => {
    const declaration = typeof field === "function" ? declared.get(field) : undefined;
    return declaration ? [[name, declaration] as [string, Declaration]] : [];
  });
}

/** As in `reward(validatorId, amount?)`. */
export function formOf(name: string, { parameters }: Declaration): string {
  const forms = parameters.map(([parameter, { fields, isOptional }]) =>
    fields ? `{ ${Object.entries(fields).map(nameOf).join(", ")} }` : nameOf([parameter, { isOptional }]),
  );
  return `${name}(${forms.join(", ")})`;
}

function nameOf([name, { isOptional }]: [string, Pick<Rule, "isOptional">]): string {
  return isOptional ? `${name}?` : name;
}
