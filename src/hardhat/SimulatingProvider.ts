import { HardhatPluginError, ProviderWrapper } from "hardhat/plugins";
import type { EIP1193Provider, EthereumProvider, HardhatConfig, RequestArguments } from "hardhat/types";
import { enabledChains } from "../chains";
import { isRecord } from "../common/isRecord";
import { StakesimError } from "../common/StakesimError";
import { checkHardfork } from "../devnet/checkHardfork";
import { simulatedChains } from "../devnet/methods";
import type { Eip1193Provider } from "../devnet/types";
import { wrapped } from "./wrapProvider";

/** Hardhat's own network, with the simulators in front of it. */
export class SimulatingProvider extends ProviderWrapper {
  private middleware: Promise<Eip1193Provider> | undefined;
  private isLogging: boolean;

  constructor(
    provider: EIP1193Provider,
    private readonly config: HardhatConfig,
  ) {
    super(provider);
    this.isLogging = config.networks.hardhat.loggingEnabled;
  }

  async request(request: RequestArguments): Promise<unknown> {
    try {
      const result = await (await (this.middleware ??= this.createMiddleware())).request(request);
      if (request.method === "hardhat_setLoggingEnabled")
        this.isLogging = this._getParams<[boolean]>(request)[0] === true;
      return result;
    } catch (error) {
      // Without this mark, `hardhat node` replaces the error's code.
      if (isRecord(error) && typeof error.code === "number") error._isProviderError = true;
      throw asPluginError(error);
    }
  }

  private async createMiddleware(): Promise<Eip1193Provider> {
    const { hardfork, mining } = this.config.networks.hardhat;
    if (enabledChains(this.config.stakesim).length > 0) checkHardfork(hardfork);
    const { createMiddleware } = await import("../createMiddleware");
    return createMiddleware(this._wrappedProvider, this.config.stakesim, {
      mining,
      quiet: { request: (request) => this.requestQuietly(request) },
    });
  }

  private async requestQuietly(request: RequestArguments): Promise<unknown> {
    const node = this._wrappedProvider;
    if (!this.isLogging) return node.request(request);
    await node.request({ method: "hardhat_setLoggingEnabled", params: [false] });
    try {
      return await node.request(request);
    } finally {
      await node.request({ method: "hardhat_setLoggingEnabled", params: [true] });
    }
  }
}

export async function wrapIfBare(provider: EthereumProvider, config: HardhatConfig): Promise<EthereumProvider> {
  if ((await simulatedChains(provider)) !== undefined) return provider;
  return wrapped(provider, (bare) => new SimulatingProvider(bare, config));
}

/** Hardhat prints a plugin's error as a message, and any other with its stack. */
export function asPluginError(error: unknown): unknown {
  if (!(error instanceof StakesimError)) return error;
  return Object.assign(new HardhatPluginError("stakesim", error.message, error), { name: error.name });
}
