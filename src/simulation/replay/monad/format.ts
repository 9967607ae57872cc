import { z } from "zod";
import { count, decimal, MAX_REPEATS, scenarioList } from "../schema";

const label = z.string();
const want = z.record(z.string(), z.unknown());
const basis = z.enum(["chain", "derived"]).optional();

function action<const op extends string, Shape extends z.ZodRawShape>(name: op, shape: Shape) {
  const events = z.array(z.looseObject({ name: z.string() })).optional();
  return z.strictObject({ op: z.literal(name), basis, reverts: z.string().optional(), events, ...shape });
}

function expectation<const op extends string, Shape extends z.ZodRawShape>(name: op, shape: Shape) {
  return z.strictObject({ op: z.literal(name), basis, want, ...shape });
}

const sent = { from: label, validator: count };

const actionSchemas = [
  action("addValidator", { auth: label, stake: decimal, commission: decimal, key: count, returns: count.optional() }),
  action("delegate", { ...sent, amount: decimal }),
  action("externalReward", { ...sent, amount: decimal }),
  action("undelegate", { ...sent, amount: decimal, withdrawId: count }),
  action("withdraw", { ...sent, withdrawId: count }),
  action("compound", sent),
  action("claim", sent),
  action("changeCommission", { ...sent, commission: decimal }),
  action("settle", { validator: count, account: label }),
  action("reward", { validator: count, amount: decimal, times: count.max(MAX_REPEATS).optional() }),
  action("snapshot", {}),
  action("epochChange", { epoch: decimal.optional() }),
  action("nextEpoch", {}),
] as const;

const expectationSchemas = [
  expectation("expectEpoch", {}),
  expectation("expectValidator", { validator: count }),
  expectation("expectDelegator", { validator: count, account: label }),
  expectation("expectWithdrawal", { validator: count, account: label, withdrawId: count }),
  expectation("expectValidatorSet", { set: z.enum(["consensus", "snapshot", "execution"]), start: count }),
  expectation("expectDelegators", { validator: count, start: label }),
  expectation("expectDelegations", { account: label, start: count }),
  expectation("expectPaid", { account: label }),
  expectation("expectBalance", {}),
] as const;

export const stepSchema = z.discriminatedUnion("op", [...actionSchemas, ...expectationSchemas], "unknown operation");

export const scenarioSchema = z.strictObject({
  id: z.string(),
  about: z.string().optional(),
  origin: z.array(z.string()).optional(),
  revision: z.literal([8, 9, 10], "only revisions 8 to 10 are simulated"),
  startEpoch: decimal,
  accounts: z.array(label).max(MAX_REPEATS),
  steps: z.array(z.unknown()).min(1),
});

export const fileSchema = z.strictObject({
  format: z.literal(1),
  system: z.literal("monad"),
  source: z.string().optional(),
  scenarios: scenarioList,
});

export type Action = z.output<(typeof actionSchemas)[number]>;
export type Expectation = z.output<(typeof expectationSchemas)[number]>;
