import type { SimulateOptions } from "../../chains/registry";
import { createMiddleware, type Simulated } from "../../simulation/createMiddleware";
import type { Eip1193Provider, Limits, RpcRequest } from "../../devnet/types";
import { answerOf, asGethTrace, resultOf } from "./answers";
import { createXDriver } from "./createX";
import { forkedBy, withHardforks } from "./forks";
import { toAnswer } from "./hostErrors";
import { Output } from "./Output";
import { Reply } from "./Reply";
import type { Answer, EdrConfig, EdrLogger, EdrProvider, EdrResponse } from "./types";

export interface EdrSettings {
  options: SimulateOptions;
  /** A file from which the project's packages can be found. */
  project: string;
  /** Read at the first request. */
  limits: Limits | undefined;
  /** Shows our own requests to whoever follows the EVM's steps, for the coverage of the mocks. */
  showsOwnSteps?: boolean;
}

/** One EDR provider, with the middleware between it and Hardhat. So it is beneath every plugin, and in no stack. */
export class SimulatedEdr {
  private readonly handle: EdrProvider["handleRequest"];
  private readonly own: Eip1193Provider = { request: (request) => this.requestOwn(request) };
  private readonly ownSteps: unknown[] = [];
  private middleware: Simulated | undefined;
  private starting: Promise<Simulated> | undefined;
  private hasCallOverrides = false;

  private constructor(
    readonly provider: EdrProvider,
    private readonly config: EdrConfig,
    private readonly output: Output,
    private readonly settings: EdrSettings,
  ) {
    this.handle = provider.handleRequest.bind(provider);
    provider.handleRequest = (json) => this.serve(json);
    // smock counts the calls that it answers.
    const override = provider.setCallOverrideCallback?.bind(provider);
    provider.setCallOverrideCallback = (callback) => ((this.hasCallOverrides = true), override?.(callback));
  }

  static async create(
    create: (config: EdrConfig, logger: EdrLogger) => Promise<EdrProvider>,
    given: EdrConfig,
    hostLogger: EdrLogger,
    settings: EdrSettings,
  ): Promise<SimulatedEdr> {
    const output = new Output();
    const logger = output.logger(hostLogger);
    // The middleware holds the cap. Hardhat 2's estimate tries three times what a call uses, and fails past EDR's own.
    const cap = settings.limits && BigInt(Math.max(settings.limits.blockGas, settings.limits.transactionGas));
    const config: EdrConfig = {
      ...given,
      transactionGasCap: given.transactionGasCap ?? cap,
      observability: given.observability && output.observability(given.observability),
    };
    output.start("eth_call");
    const provider = await withHardforks(config, (complete) => create(complete, logger)).finally(() => output.end());
    return new SimulatedEdr(provider, config, output, settings);
  }

  /** Checks the options. */
  async start(): Promise<Simulated> {
    const { autoMine: auto, interval } = this.config.mining;
    return (this.middleware = await (this.starting ??= createMiddleware(this.own, this.settings.options, {
      mining: { auto, interval: interval ?? 0 },
      heard: () => this.output.signals,
      limits: this.settings.limits,
      driver: this.settings.options.profile && ((node) => createXDriver(node, this.settings.project)),
      mayReplay: () => !this.hasCallOverrides,
      fork: forkedBy(this.config),
    })));
  }

  /** For the controls. Nothing above EDR sees it. */
  async request(request: RpcRequest): Promise<unknown> {
    return (this.middleware ?? (await this.start())).request(request);
  }

  private async serve(json: string): Promise<EdrResponse> {
    const request = JSON.parse(json) as RpcRequest & { id?: unknown };
    const { id } = request;
    let response: EdrResponse | undefined;
    let refusal: unknown;
    const inner: Eip1193Provider = {
      request: async (sent) => {
        this.output.start();
        response = await this.handle(sent === request ? json : JSON.stringify(sent));
        const { result, error } = answerOf(response);
        // Not an Error, whose stack is slow to make and would go unused.
        // eslint-disable-next-line @typescript-eslint/only-throw-error
        if (error) throw (refusal = error);
        return result;
      },
    };

    try {
      const result = await (this.middleware ?? (await this.start())).request(request, inner);
      // EDR keeps the lines that it did not print while its log was off, and would print ours with the next request.
      if (request.method === "hardhat_setLoggingEnabled") await this.request({ method: "eth_blockNumber" });
      return new Reply({ jsonrpc: "2.0", id, result: result ?? null }, this.ownSteps, response);
    } catch (error) {
      if (error !== refusal) return new Reply({ jsonrpc: "2.0", id, ...toAnswer(error) }, this.ownSteps);
      return new Reply({ jsonrpc: "2.0", id, error: error as Answer["error"] }, this.ownSteps, response);
    }
  }

  private async requestOwn({ method, params = [] }: RpcRequest): Promise<unknown> {
    this.output.start(method);
    const response = await this.handle(JSON.stringify({ method, params })).finally(() => this.output.end());
    if (this.settings.showsOwnSteps) this.ownSteps.push(...(response.traces ?? []));
    const result = resultOf(response);
    return method.startsWith("debug_trace") ? asGethTrace(result) : result;
  }
}
