import { z } from "zod";
import { isRecord } from "../../common/isRecord";
import { messageOf, StakesimError } from "../../common/StakesimError";

export const MAX_REPEATS = 10_000;

export const decimal = z
  .string()
  .regex(/^\d{1,78}$/, "expected digits as text")
  .transform(BigInt);
export const count = z.number().int().nonnegative();
export const scenarioList = z.array(z.unknown()).min(1).max(MAX_REPEATS);

/** Throws for the first problem, with its place. */
export function parse<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message } = { path: [], message: "" }] = result.error.issues;
  throw new StakesimError(path.length === 0 ? message : `${path.join(".")}: ${message}`);
}

export function nameOf(scenario: unknown, key: string, index: number): string {
  const name = isRecord(scenario) ? scenario[key] : undefined;
  return typeof name === "string" ? name : `scenario ${index + 1}`;
}

export async function playSteps<Schema extends z.ZodType>(
  steps: unknown[],
  schema: Schema,
  play: (step: z.output<Schema>) => Promise<void>,
): Promise<void> {
  for (const [index, step] of steps.entries()) {
    try {
      await play(parse(schema, step));
    } catch (error) {
      const op = isRecord(step) && typeof step.op === "string" ? step.op : "no op";
      throw new StakesimError(`step ${index + 1} (${op}): ${messageOf(error)}`, { cause: error });
    }
  }
}
