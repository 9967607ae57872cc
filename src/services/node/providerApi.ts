import { callOverJson, controlNamed } from "../../common/controls/checked";
import { PortTakenError } from "../../common/http/listen";
import { StakesimError } from "../../common/StakesimError";
import type { DevNode } from "../../devnet/DevNode";
import type { Eip1193Provider } from "../../devnet/types";
import type { ProviderApi, ProviderApiOptions } from "../providers";

const USUAL_PORT = 8580;
const CONTROL = /^stakesim_(api|solana|dash)_(.*)$/;

export interface ApiOptions extends Pick<ProviderApiOptions, "seed" | "solana" | "dash"> {
  host: string;
  apiPort?: number;
}

export async function startApi(
  node: DevNode,
  { host, apiPort, seed, solana, dash }: ApiOptions,
  batchDeposit: string | undefined,
): Promise<ProviderApi> {
  const { serveProviders } = await import("../providers");
  const on = (port: number): Promise<ProviderApi> =>
    serveProviders(node, { host, port, seed, batchDeposit, solana, dash }, "--api-port");
  return on(apiPort ?? USUAL_PORT).catch((error: unknown) => {
    if (apiPort === undefined && error instanceof PortTakenError) return on(0);
    throw error;
  });
}

/** Serves the sandbox's controls as `stakesim_api_<control>`, and Solana's and Dash's under their own names. */
export function withApiControls(provider: Eip1193Provider, api: () => ProviderApi | undefined): Eip1193Provider {
  return {
    async request(request) {
      const [, group, name = ""] = CONTROL.exec(request.method) ?? [];
      if (group === undefined) return provider.request(request);
      const sandbox = api();
      if (sandbox === undefined) throw new StakesimError("This node does not serve the providers' APIs");
      const controls = group === "solana" || group === "dash" ? sandbox[group] : sandbox.controls;
      return callOverJson(controlNamed("The sandbox", controls, name), request.params);
    },
  };
}
