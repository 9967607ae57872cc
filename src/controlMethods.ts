import { CHAIN_NAMES } from "./chains";
import { isRecord } from "./common/isRecord";
import { StakesimError } from "./common/StakesimError";
import type { Eip1193Provider, RpcRequest } from "./devnet/types";
import { createSimulation, mayNameControl, type Simulation } from "./Simulation";

const CONTROL = new RegExp(`^stakesim_(${CHAIN_NAMES.join("|")})_([a-zA-Z]+)$`);
/** Fields that are text even when they are all digits. */
const TEXT_FIELD = /^(moniker|factor)$|Rate$|Ratio$/;

type Controls = Record<string, (...args: unknown[]) => Promise<unknown>>;

/** Serves every control as `stakesim_<chain>_<control>`. A bigint travels as decimal text, both ways. */
export function withControlMethods(middleware: Eip1193Provider): Eip1193Provider {
  let simulation: Simulation | undefined;

  async function control({ params = [] }: RpcRequest, chain: string, name: string): Promise<unknown> {
    if (!Array.isArray(params)) throw new StakesimError("A control's params must be an array");
    if (!mayNameControl(name)) throw new StakesimError(`There is no control "${String(name)}"`);
    const controls = Reflect.get((simulation ??= createSimulation(middleware)), chain) as Controls;
    const result = await controls[name]?.(...params.map((value) => decode(value))).catch((error: unknown) => {
      if (!(error instanceof StakesimError) || !error.message.includes("must be a bigint")) throw error;
      throw new StakesimError(error.message, { details: "Over JSON-RPC, put it in quotes" });
    });
    const encoded = JSON.stringify(result ?? null, (_, value: unknown) =>
      typeof value === "bigint" ? String(value) : value,
    );
    return JSON.parse(encoded);
  }

  return {
    request(request) {
      const [, chain, name] = (request.method.startsWith("stakesim_") && CONTROL.exec(request.method)) || [];
      return chain && name ? control(request, chain, name) : middleware.request(request);
    },
  };
}

function decode(value: unknown, field = ""): unknown {
  if (typeof value === "string") return /^\d{1,40}$/.test(value) && !TEXT_FIELD.test(field) ? BigInt(value) : value;
  if (Array.isArray(value)) return value.map((item) => decode(item, field));
  if (!isRecord(value)) return value ?? undefined;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, decode(item, name)]));
}
