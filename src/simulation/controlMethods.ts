import { CHAIN_NAMES } from "../chains/registry";
import { isRecord } from "../common/isRecord";
import { mayNameControl } from "../common/mayNameControl";
import { StakesimError } from "../common/StakesimError";
import type { Eip1193Provider, RpcRequest } from "../devnet/types";
import { createSimulation, type Simulation } from "./Simulation";

const CONTROL = new RegExp(`^stakesim_(${CHAIN_NAMES.join("|")})_([a-zA-Z]+)$`);
/** Fields that are text even when they are all digits. */
const TEXT_FIELD = /^(moniker|factor)$|Rate$|Ratio$/;

type Controls = Record<string, (...args: unknown[]) => Promise<unknown>>;

/** Serves every control as `stakesim_<chain>_<control>`, and no other method. A bigint travels as decimal text, both ways. */
export function controlMethods(middleware: Eip1193Provider): (request: RpcRequest) => Promise<unknown> | undefined {
  let simulation: Simulation | undefined;

  return (request) => {
    const [, chain, name] = (request.method.startsWith("stakesim_") && CONTROL.exec(request.method)) || [];
    if (!chain || !name) return undefined;
    return callControl(Reflect.get((simulation ??= createSimulation(middleware)), chain) as object, name, request);
  };
}

export async function callControl(controls: object, name: string, { params = [] }: RpcRequest): Promise<unknown> {
  if (!Array.isArray(params)) throw new StakesimError("A control's params must be an array");
  const control = mayNameControl(name) ? (controls as Controls)[name] : undefined;
  if (control === undefined) throw new StakesimError(`There is no control "${name}"`);
  const result = await control(...params.map((value) => decode(value))).catch((error: unknown) => {
    if (!(error instanceof StakesimError) || !error.message.includes("must be a bigint")) throw error;
    throw new StakesimError(error.message, { details: "Over JSON-RPC, put it in quotes" });
  });
  return JSON.parse(
    JSON.stringify(result ?? null, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value)),
  );
}

function decode(value: unknown, field = ""): unknown {
  if (typeof value === "string") return /^\d{1,40}$/.test(value) && !TEXT_FIELD.test(field) ? BigInt(value) : value;
  if (Array.isArray(value)) return value.map((item) => decode(item, field));
  if (!isRecord(value)) return value ?? undefined;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, decode(item, name)]));
}
