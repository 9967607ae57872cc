import { SignJWT } from "jose";
import { bytes } from "../beacon/roots";
import { fetchJson, type JsonRequest, RequestError } from "../common/fetchJson";
import { isRecord } from "../common/isRecord";
import { messageOf, StakesimError } from "../common/StakesimError";
import { type Beacon, numberIn } from "../ethereum/beaconClient";
import type { EjectorConfig } from "./config";
import type { Logger } from "./logger";
import type { Metrics } from "./Metrics";

export type Rpc = <Result>(method: string, ...params: unknown[]) => Promise<Result>;

/** The node is there, and refuses this request. */
export class RpcError extends StakesimError {}
export class ChainMismatchError extends StakesimError {}

type Layer = "execution" | "consensus";

/**
 * Fails over by piece of work rather than by request. A node that lags has no logs for blocks that another has
 * finalized, so a reading that mixed two nodes could miss an exit.
 */
export class Nodes {
  /** The consensus layer's, from the first node that answers. */
  chainId: number | undefined;
  private readonly current = { execution: 0, consensus: 0 };

  constructor(
    private readonly config: EjectorConfig,
    private readonly metrics: Metrics,
    private readonly log: Logger,
  ) {}

  onConsensus<T>(work: (beacon: Beacon) => Promise<T>): Promise<T> {
    return this.failOver("consensus", async (url) => {
      const beacon = this.beacon(url);
      const chainId = numberIn(await beacon("/eth/v1/config/deposit_contract"), "chain_id");
      if (chainId !== (this.chainId ??= chainId))
        throw new StakesimError(`It is on chain ${chainId}, not ${this.chainId}`);
      const sync = await beacon("/eth/v1/node/syncing");
      if (!isRecord(sync) || sync.is_syncing !== false) throw new StakesimError("It is syncing");
      return work(beacon);
    });
  }

  /** Only after `onConsensus` has worked once. */
  onExecution<T>(work: (rpc: Rpc) => Promise<T>): Promise<T> {
    return this.failOver("execution", async (url) => {
      const rpc = this.rpc(url);
      const chainId = Number(await rpc("eth_chainId"));
      if (chainId !== this.chainId)
        throw new ChainMismatchError(`EL chain id (${chainId}) does not match CL chain id (${this.chainId})`);
      if ((await rpc("eth_syncing")) !== false) throw new StakesimError("It is syncing");
      return work(rpc);
    });
  }

  /** Done as soon as one has taken it. */
  async toEveryConsensusNode(path: string, body: unknown): Promise<void> {
    await Promise.any(this.config.consensusUrls.map((url) => this.beacon(url)(path, body))).catch(
      ({ errors }: AggregateError) => {
        throw errors.find((error) => error instanceof RequestError && error.status === 400) ?? errors[0];
      },
    );
  }

  private async failOver<T>(layer: Layer, work: (url: string) => Promise<T>): Promise<T> {
    const urls = layer === "execution" ? this.config.executionUrls : this.config.consensusUrls;
    const errors: unknown[] = [];
    while (errors.length < urls.length) {
      const url = urls[this.current[layer]] as string;
      try {
        return await work(url);
      } catch (error) {
        errors.push(error);
        this.log.warn({ node: new URL(url).host, error: messageOf(error) }, `A request to the ${layer} node failed`);
        this.current[layer] = (this.current[layer] + 1) % urls.length;
      }
    }
    if (errors.every((error) => error instanceof ChainMismatchError)) throw errors[0] as ChainMismatchError;
    throw new StakesimError(`No ${layer} node works: ${messageOf(errors.at(-1))}`);
  }

  private beacon(url: string): Beacon {
    return async (path, body) => {
      const answer = await this.request("consensus", url, { path, body });
      return isRecord(answer) ? answer.data : undefined;
    };
  }

  private rpc(url: string): Rpc {
    const { jwtSecret } = this.config;
    return async <Result>(method: string, ...params: unknown[]): Promise<Result> => {
      const token =
        jwtSecret &&
        (await new SignJWT().setProtectedHeader({ alg: "HS256", typ: "JWT" }).setIssuedAt().sign(bytes(jwtSecret)));
      const body = { jsonrpc: "2.0", id: 1, method, params };
      const answer = await this.request("execution", url, {
        body,
        headers: token ? { authorization: `Bearer ${token}` } : {},
      });
      if (isRecord(answer) && isRecord(answer.error))
        throw new RpcError(`${method}: ${String(answer.error.message).slice(0, 300)}`);
      if (!isRecord(answer) || !("result" in answer))
        throw new StakesimError(`The answer to ${method} is not JSON-RPC`);
      return answer.result as Result;
    };
  }

  private async request(layer: Layer, url: string, request: Omit<JsonRequest, "timeoutMs">): Promise<unknown> {
    const stop = this.metrics.requests[layer].startTimer({ domain: new URL(url).hostname });
    try {
      const answer = await fetchJson(`The ${layer} node`, url, { ...request, timeoutMs: this.config.timeoutMs });
      stop({ result: "success", status: 200 });
      return answer;
    } catch (error) {
      stop({ result: "error", status: (error instanceof RequestError && error.status) || "none" });
      throw error;
    }
  }
}
