import { PortTakenError } from "../common/http/listen";
import { StakesimError } from "../common/StakesimError";
import type { DevNode } from "../devnet/DevNode";
import type { Eip1193Provider } from "../devnet/types";
import type { ProviderApi } from "../providers";

const USUAL_PORT = 8580;
const PREFIX = "stakesim_api_";

export async function startApi(
  node: DevNode,
  { host, apiPort, seed }: { host: string; apiPort?: number; seed?: string },
  batchDeposit: string | undefined,
): Promise<ProviderApi> {
  const { serveProviders } = await import("../providers");
  const on = (port: number): Promise<ProviderApi> =>
    serveProviders(node, { host, port, seed, batchDeposit }, "--api-port");
  return on(apiPort ?? USUAL_PORT).catch((error: unknown) => {
    if (apiPort === undefined && error instanceof PortTakenError) return on(0);
    throw error;
  });
}

/** Serves the sandbox's controls as `stakesim_api_<control>`. */
export function withApiControls(provider: Eip1193Provider, api: () => ProviderApi | undefined): Eip1193Provider {
  return {
    async request(request) {
      if (!request.method.startsWith(PREFIX)) return provider.request(request);
      const controls = api()?.controls;
      if (controls === undefined) throw new StakesimError("This node does not serve the providers' APIs");
      const name = request.method.slice(PREFIX.length);
      if (!Object.hasOwn(controls, name))
        throw new StakesimError(`The sandbox has no control "${name}"`, {
          details: `It has: ${Object.keys(controls).join(", ")}`,
        });
      const control = Reflect.get(controls, name) as (...args: unknown[]) => Promise<unknown>;
      return control(...(Array.isArray(request.params) ? (request.params as unknown[]) : []));
    },
  };
}
