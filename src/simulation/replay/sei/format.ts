import type { Address } from "viem";
import { z } from "zod";
import { count, decimal, MAX_REPEATS, scenarioList } from "../schema";

const address = z
  .string()
  .regex(/^0x[0-9a-fA-F]{40}$/, "expected an address")
  .transform((text) => text as Address);
const pubKey = z.string().regex(/^([0-9a-fA-F]{66}|[0-9a-fA-F]{130})$/, "expected a public key without 0x");
const whole = z.union([decimal, count.transform(BigInt)]);
const signed = z
  .string()
  .regex(/^-?\d{1,20}$/, "expected digits as text")
  .transform(BigInt);
const precompile = z.enum(["staking", "distribution", "addr"]);

export const referenceSchema = z.union([
  z.strictObject({ heightOf: z.string() }),
  z.strictObject({ timeOf: z.string(), plus: z.union([signed, z.number().int().transform(BigInt)]).optional() }),
]);

const paramsSchema = z
  .strictObject({
    unbondingTime: whole,
    maxValidators: whole.transform(Number),
    maxEntries: whole.transform(Number),
    historicalEntries: whole.transform(Number),
    bondDenom: z.literal("usei"),
    minCommissionRate: z.string(),
    maxVotingPowerRatio: z.string(),
    maxVotingPowerEnforcementThreshold: whole,
  })
  .partial();

const names = { bytes: address.optional(), sei: z.string().optional(), valoper: z.string().optional() };

const accountSchema = z.strictObject({
  kind: z.enum(["eoa", "contract"]),
  hardhatIndex: count.optional(),
  evm: address,
  pubKey: pubKey.optional(),
  associated: z.boolean().optional(),
  ...names,
});

const pairSchema = z.strictObject({
  kind: z.enum(["key", "cast", "operator", "linked"]),
  pubKey: pubKey.optional(),
  evm: address.optional(),
  origin: z.string().optional(),
  note: z.string().optional(),
  ...names,
});

const expectSchema = z
  .strictObject({
    error: z.string(),
    errorContains: z.string().min(1),
    result: z.unknown(),
    logs: z.array(z.strictObject({ at: precompile, event: z.string(), args: z.array(z.unknown()) })),
    balanceChanges: z.record(z.string(), z.string()),
  })
  .partial();

function step<const op extends string, Shape extends z.ZodRawShape>(name: op, shape: Shape) {
  return z.strictObject({ op: z.literal(name), id: z.string().optional(), expect: expectSchema.optional(), ...shape });
}

const at = z.union([referenceSchema, whole]).optional();
const call = { to: precompile, fn: z.string(), args: z.array(z.unknown()), value: decimal.optional() };
const via = z.enum(["delegatecall", "staticcall", "constructor"]).optional();
const validator = z.string();

export const stepSchema = z.discriminatedUnion(
  "op",
  [
    step("send", { ...call, from: z.string(), via, at }),
    step("query", { ...call, from: z.string().optional(), via }),
    step("sendFromMany", { ...call, first: address, count: whole.pipe(z.bigint().max(BigInt(MAX_REPEATS))), at }),
    step("reward", { validator, usei: decimal, at }),
    step("slash", {
      validator,
      factor: z.string(),
      power: whole,
      infractionHeight: z.union([z.literal("current"), referenceSchema, whole]),
      at,
    }),
    step("jail", { validator, at }),
    step("unjail", { validator, at }),
    step("advanceTime", { at }),
  ],
  "unknown operation",
);

export const scenarioSchema = z.strictObject({
  name: z.string(),
  about: z.string().optional(),
  origin: z.string().optional(),
  params: paramsSchema.optional(),
  steps: z.array(z.unknown()).min(1),
});

export const fileSchema = z.strictObject({
  format: z.literal(1),
  chainVersion: z.string(),
  defaultParams: paramsSchema,
  accounts: z.record(z.string(), accountSchema),
  addressPairs: z.array(pairSchema).optional(),
  scenarios: scenarioList,
});

export type Account = z.output<typeof accountSchema>;
export type Pair = z.output<typeof pairSchema>;
export type Step = z.output<typeof stepSchema>;
export type Reference = z.output<typeof referenceSchema>;
export type Precompile = z.output<typeof precompile>;
